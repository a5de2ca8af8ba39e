/** The examples that read best as mathematics. The catalogue says what their fields are. */
export const MODEL_EXAMPLES = [
  {
    id: "lyapunov",
    name: "Lyapunov stability",
    summary: "A certificate that a linear system settles",
    notice:
      "Any feasible P proves the system stable, and the smallest is [1.25 0.25; 0.25 0.25]. Change the −3 in A to 3, and the solver proves that there is none.",
    text: `% Is dz/dt = Az stable? It is, if the energy z'Pz always falls.
A = [0 1; -2 -3]

variable P(2,2) symmetric
minimize trace(P)
subject to
  P ⪰ 0
  A'*P + P*A ⪯ -eye(2)
`,
  },
  {
    id: "h-infinity",
    name: "H∞ state feedback",
    summary: "The controller that rejects disturbances best",
    notice:
      "The product of the gain K and the Lyapunov matrix Q would not be convex, so it is the unknown Y. The lines after cvx_end recover K from the solution.",
    text: `% Three rooms in a row, with a heater in the first: dx/dt = Ax + Bu + w.
% Find u = Kx with the least gain g from the disturbance w to z = Cx + Du.
A = [-2 1 0; 1 -2 1; 0 1 -2]
B = [1; 0; 0]
C = [eye(3); zeros(1,3)]
D = [0; 0; 0; 1]

cvx_begin sdp
  variable Q(3,3) symmetric
  variables Y(1,3) g
  minimize g
  subject to
    Q >= 0
    F = A*Q + B*Y
    Z = C*Q + D*Y
    % The bounded real lemma
    [F + F', eye(3),     Z'
     eye(3), -g*eye(3),  zeros(3,4)
     Z,      zeros(4,3), -g*eye(4)] <= 0
cvx_end

K = Y/Q
`,
  },
  {
    id: "decay-rate",
    name: "Decay rate",
    summary: "A bisection, with one solve for each step",
    notice:
      "The rate multiplies P, so it cannot be an unknown. Each pass fixes it and asks whether a P exists. The bounds close on 3, the real part of A's eigenvalues. Runs has every solve.",
    text: `% How fast does dz/dt = Az decay?
A = [-1 2; -3 -5];
low = 0; high = 10;
bounds = [low high];

while high - low > 1e-3
  rate = (low + high)/2;
  cvx_begin sdp quiet
    variable P(2,2) symmetric
    P >= eye(2)
    A'*P + P*A <= -2*rate*P
  cvx_end
  if strcmp(cvx_status, 'Solved')
    low = rate;
  else
    high = rate;
  end
  bounds(end + 1, :) = [low high];
end

fprintf('The decay rate is %.3f.\\n', low)
plot(0:size(bounds, 1) - 1, bounds, 'o-')
title('Bounds on the decay rate')
xlabel('solves')
legend('proved', 'ruled out')
`,
  },
  {
    id: "trade-off",
    name: "Risk and return",
    summary: "A trade-off curve that follows a slider",
    notice:
      "Drag the slider. The less alike two assets move, the further the curve bends to the left: a mix is then safer than either. At rho = 0 the least risk is 0.3/√10 = 0.0949.",
    text: `% The least risk for each expected return
rho = 0 % slider -0.9 0.9 0.05

gain = [0.04; 0.12];
risk = [0.1; 0.3];
S = [1 rho; rho 1] .* (risk*risk');

wanted = linspace(0.04, 0.12, 11);
for k = 1:numel(wanted)
  cvx_begin quiet
    variable w(2)
    minimize w'*S*w
    sum(w) == 1
    gain'*w == wanted(k)
  cvx_end
  least(k) = sqrt(cvx_optval);
end

plot(least, wanted, '.-', risk, gain, 'o')
axis([0 0.32 0.03 0.13])
title('The efficient frontier')
xlabel('risk'), ylabel('expected return')
legend('mixes', 'the two assets')
`,
  },
  {
    id: "quantum-states",
    name: "Telling quantum states apart",
    summary: "The best measurement, in Hermitian matrices",
    notice:
      "Three states of a qubit, evenly spread, can be told apart two times in three. The best measurement has E(:,:,k) at 2/3 of the projector on state k. With n states, it is 2/n.",
    text: `% One of n equally likely states arrives. Which?
n = 3 % slider 2 8 1
states = [ones(1, n); exp(2i*pi*(1:n)/n)]/sqrt(2);

cvx_begin sdp
  variable E(2,2,n) hermitian semidefinite
  success = 0;
  for k = 1:n
    psi = states(:,k);
    success = success + real(psi'*E(:,:,k)*psi)/n;
  end
  maximize success
  sum(E, 3) == eye(2)
cvx_end
`,
  },
  {
    id: "correlation",
    name: "Nearest correlation matrix",
    summary: "Repair estimates that contradict each other",
    notice:
      "If A moves with B, and B with C, then A and C cannot be unrelated. The repaired R has rank 2, on the edge of the cone, so R ⪰ 0 is active.",
    text: `% These estimates cannot all be true: G has a negative eigenvalue.
G = [1 1 0
     1 1 1
     0 1 1]

variable R(3,3) symmetric
minimize norm(R - G, 'fro')
subject to
  R ⪰ 0
  diag(R) == 1
`,
  },
  {
    id: "bell",
    name: "Bell inequality",
    summary: "Tsirelson's bound is 2√2",
    notice:
      "With outcomes fixed in advance the sum is at most 2. Quantum mechanics reaches 2√2 = 2.828…, where each correlation in E is ±1/√2, and no further.",
    text: `% Alice measures A1 or A2, and Bob B1 or B2. Each outcome is +1 or -1.
% G holds the expected product of each pair of A1, A2, B1 and B2.
variable G(4,4) symmetric
E = G(1:2, 3:4)

% The CHSH sum
maximize E(1,1) + E(1,2) + E(2,1) - E(2,2)
subject to
  G ⪰ 0
  diag(G) == 1
`,
  },
  {
    id: "sum-of-squares",
    name: "Sum of squares",
    summary: "The global minimum of a polynomial",
    notice:
      "The minimum is −32, and the local minimum at t = −1 is no trap. The matrix has rank 1, so x = (2, 4, 8, 16) is the powers of the minimiser t = 2.",
    text: `% The global minimum of p(t) = 3t^4 - 4t^3 - 12t^2. x(k) stands for t^k.
variable x(4)
minimize 3*x(4) - 4*x(3) - 12*x(2)
subject to
  % Its multiplier writes p - min p as a sum of squares.
  moments: [1    x(1) x(2)
            x(1) x(2) x(3)
            x(2) x(3) x(4)] ⪰ 0
`,
  },
  {
    id: "truss",
    name: "Truss design",
    summary: "The lightest structure that is stiff enough",
    notice:
      "Eight of the 18 bars end with no volume. The multiplier of the stiffness constraint says how much volume a stiffer truss would cost.",
    text: `% The lightest truss on a 3 x 3 grid that bears a unit load at node 8.
% Nodes 1 to 3 are on a wall.
node = [ 0 0 0  1 1 1  2 2 2
        -1 0 1 -1 0 1 -1 0 1]
from = [1 1 2 2 2 3 3 4 4 4 5 5 5 5 6 6 7 8]
to   = [4 5 4 5 6 5 6 5 7 8 6 7 8 9 8 9 8 9]

% Column k of B turns the nodes' displacements into the strain of bar k.
bars = length(from)
B = zeros(18, bars)
for k = 1:bars
  d = node(:, to(k)) - node(:, from(k))
  B(2*to(k) + [-1 0], k) = d/(d'*d)
  B(2*from(k) + [-1 0], k) = -d/(d'*d)
end
f = zeros(18, 1)
f(2*8) = -1
free = 7:18

variable volume(bars) nonnegative
K = B(free, :)*diag(volume)*B(free, :)'
minimize sum(volume)
subject to
  % The compliance f'*inv(K)*f is at most 1.
  stiffness: [1, f(free)'; f(free), K] ⪰ 0
`,
  },
  {
    id: "infeasible",
    name: "An infeasible problem",
    summary: "A disc and a half-plane that do not meet",
    notice:
      "In place of a solution the solver returns a proof that there is none, and the two lines that it uses are marked.",
    text: `% No point of the unit disc has x + y >= 2. Change the 2 to 1, and there is one.
variables x y
minimize x
subject to
  norm([x y]) <= 1
  x + y >= 2
`,
  },
  {
    id: "trust-radius",
    name: "Fastest averaging",
    summary: "See what the trust radius does",
    notice:
      "Drag Trust radius down to 0.3: the steps shrink and the run takes several times as long, to the same cos(π/12). The button beside the slider sweeps it.",
    text: `% The fastest way to average numbers along a path: x becomes Wx in each round.
n = 12
E = diff(eye(n))   % a row for each edge

variable w(n-1)    % the edges' weights
W = eye(n) - E'*diag(w)*E
minimize norm(W - ones(n)/n)
`,
  },
];
