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

separate_value(w, a, b) =
{
  my(W = simplify(vecsum(w)), B = survival(w, b));
  tree_sum([tree_sum([pair_value(W, f, g) | g <- B]) | f <- survival(w, a)]);
}
