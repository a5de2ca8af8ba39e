/** Such as "1-2 2-3:0.5 4", where 4 is in no edge. */
export function sketch({ labels, from, to, weight }) {
  const edges = Array.from(
    from,
    (u, k) => `${labels[u]}-${labels[to[k]]}${weight[k] === 1 ? "" : `:${weight[k]}`}`,
  );
  return [...edges, ...labels.filter((_, v) => !from.includes(v) && !to.includes(v))].join(" ");
}
