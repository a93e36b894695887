\\ The formulas of paper/proofs/race.tex, on integer or polynomial weights w.

\\ The chance of not being clear, as pairs [rate, coefficients of t^j / j!].
survival(w, a) =
{
  my(f = Map(Mat([0, 1])), scale = 1, order = Vec(vecsort(a, , 1)));
  foreach(select(i -> a[i], order), i,
    my(k = (a[i] - 1)!, g = Map(), terms = Mat(f), old);
    my(tail = Polrev(vector(a[i], j, -k / (j - 1)! * w[i]^(j - 1)), 'x));
    for(n = 1, #terms~, mapput(g, terms[n, 1], k * terms[n, 2]));
    for(n = 1, #terms~,
      my(r = simplify(terms[n, 1] + w[i]));
      mapput(g, r, tail * terms[n, 2] + if(mapisdefined(g, r, &old), old)));
    f = g; scale *= k);
  mapdelete(f, 0);
  f = Mat(f);
  vector(#f~, n, [f[n, 1], Vecrev(truncate(-serlaplace(f[n, 2])) / scale)]);
}

tree_sum(v) = if(#v == 1, v[1], tree_sum(v[1 .. #v \ 2]) + tree_sum(v[#v \ 2 + 1 .. #v]));

mean_excess(w, a) =
{
  vecsum(w) * tree_sum([subst(Pol(t[2]), 'x, t[1]) / t[1]^#t[2] | t <- survival(w, a)]) - vecsum(a);
}

\\ The Taylor coefficients of A and Q at v.
taylor_pair(c, delta, v) =
{
  my(d = powers(delta, #c - 1));
  my(A = Polrev(vector(#c, i, c[i] * d[#c + 1 - i]), 'x), Q = subst(A \ 'x, 'x, 'x + v));
  [Vecrev(Q * ('x + v) + polcoef(A, 0, 'x), #c), Vecrev(Pol(Q, 'x), #c)];
}

pair_value(W, f, g) =
{
  my(u = W - f[1], v = W - g[1], delta = W^2 - u * v, total = 0);
  my([A, Q] = taylor_pair(f[2], delta, v), [B, R] = taylor_pair(g[2], delta, u));
  forstep(s = min(#A, #B), 1, -1,
    total = total * W^2 + A[s] * (delta * R[s] - g[1] * B[s]) - B[s] * (delta * Q[s] - f[1] * A[s]));
  W * total / delta^(#A + #B - 1);
}

\\ The terms that are not brief, and then any that is.
split_brief(W, terms, counters) =
{
  my(brief = t -> t[1] == W && #t[2] < counters);
  [[t | t <- terms, !brief(t)], [t | t <- terms, brief(t)]];
}

value_by_shifts(w, a, b) =
{
  my(W = simplify(vecsum(w)), one = [0, [1]]);
  my([A, f] = split_brief(W, survival(w, a), vecsum(b)));
  my([B, g] = split_brief(W, survival(w, b), vecsum(a)));
  my(rest = if(#f, pair_value(W, f[1], one)) + if(#g, pair_value(W, one, g[1])));
  if(#f && #g, rest -= pair_value(W, f[1], g[1]));
  rest + tree_sum([tree_sum([pair_value(W, s, t) | t <- B]) | s <- A]);
}

\\ For integer weights: the polynomials C and E, scaled to integers, of a term and of its change.
change(t) = vector(#t[2], i, if(i < #t[2], t[2][i + 1]) - t[1] * t[2][i]);

direct(c) = my(k = (#c - 1)!); Polrev(vector(#c, i, k / (i - 1)! * c[i]));

dual(d, v, M) =
{
  my(e = Vecrev(subst(Polrev(vector(#d, j, d[j] * v^(#d - j))), 'x, 'x - 1), #d), k = (#d - 1)!);
  Polrev(vector(#d, j, k / (j - 1)! * M^j * v^(#d - j) * e[j]));
}

pair_product(M, f, g) =
{
  my([u, m, C, dC] = f, [v, l, E, dE] = g, delta = M - u * v, total = 0, weight = 1);
  my(P = Vecrev(C * dE - dC * E, m + l + 1));
  for(k = 1, #P, total = total * delta + P[k] * weight; weight *= k * v);
  total / (m! * l! * v^(2 * l)) / delta^#P;
}

\\ The second player has no more counters than the first.
value_by_products(w, a, b) =
{
  my(W = vecsum(w), M = W^2, [B, brief] = split_brief(W, survival(w, b), vecsum(a)));
  my(A = [[W - t[1], #t[2] - 1, direct(t[2]), direct(change(t))] | t <- survival(w, a)]);
  B = [[W - t[1], #t[2] - 1, dual(t[2], W - t[1], M), dual(change(t), W - t[1], M)] | t <- B];
  tree_sum([tree_sum([pair_product(M, f, g) | g <- B]) | f <- A]) / W - if(#brief, brief[1][2][1]);
}
