\\ The degrees of the factors of a tie polynomial for separate throws, by first-step analysis.
P = ['x, 'y, 1 - 'x - 'y];
known = Map();
hit(a, i) = a[i] = max(a[i] - 1, 0); a;

payoff(a, b) =
{
  my(total = 0, rate = 0);
  if (a == b || a == 0 || b == 0, return((b != 0) - (a != 0)));
  if (mapisdefined(known, [a, b], &total), return(total));
  for (i = 1, 3, for (j = 1, 3, if (a[i] || b[j],
    rate += P[i] * P[j];
    total += P[i] * P[j] * payoff(hit(a, i), hit(b, j)))));
  mapput(known, [a, b], total / rate);
  total / rate;
}

degrees(a, b) =
{
  my(factors = factor(numerator(payoff(a, b)))[, 1]~);
  print(vecsort([poldegree(substvec(f, ['x, 'y], ['x * 't, 'y * 't]), 't) | f <- factors]));
}
