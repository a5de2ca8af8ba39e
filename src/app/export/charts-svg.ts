const SVG = "http://www.w3.org/2000/svg";
const MARGIN = 14;
const TITLE_HEIGHT = 22;
const LEGEND_ROW = 18;

function element(name: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text;
  return made;
}

function placed(original: Element | null, x: number, y: number): SVGElement {
  const group = element("g", { transform: `translate(${x} ${y})` });
  group.append(...(original?.cloneNode(true).childNodes ?? []));
  group.querySelector(".cursor")?.remove();
  return group;
}

/** The four charts and their legend as they stand on the page, in one file that needs no style sheet. */
export function chartsSvg(): string {
  const charts = [...document.querySelectorAll(".chart")];
  const legend = [...document.querySelectorAll(".charts .legend li")];
  const plot = charts[0]?.querySelector(".plot svg")?.getBoundingClientRect();
  if (!plot) throw new Error("The charts are not on show.");
  const [cellWidth, cellHeight] = [plot.width + MARGIN, plot.height + TITLE_HEIGHT + MARGIN];
  const legendTop = 2 * cellHeight + MARGIN;
  const [width, height] = [2 * cellWidth + MARGIN, legendTop + legend.length * LEGEND_ROW + MARGIN];

  const svg = element("svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": "Inter, system-ui, sans-serif",
    "font-size": 12,
    fill: "var(--text)",
  });
  svg.append(element("rect", { width, height, fill: "var(--surface)" }));
  charts.forEach((chart, k) => {
    const [x, y] = [MARGIN + (k % 2) * cellWidth, MARGIN + Math.floor(k / 2) * cellHeight];
    svg.append(element("text", { x, y: y + 12, "font-weight": 600 }, chart.getAttribute("aria-label") ?? ""));
    svg.append(placed(chart.querySelector(".plot svg"), x, y + TITLE_HEIGHT));
  });
  legend.forEach((entry, k) => {
    const y = legendTop + k * LEGEND_ROW;
    svg.append(
      placed(entry.querySelector("svg"), MARGIN, y + 4),
      element("text", { x: MARGIN + 28, y: y + 12 }, entry.textContent ?? ""),
    );
  });
  const style = getComputedStyle(document.documentElement);
  return new XMLSerializer()
    .serializeToString(svg)
    .replace(/var\((--[\w-]+)\)/g, (_, name) => style.getPropertyValue(name).trim());
}
