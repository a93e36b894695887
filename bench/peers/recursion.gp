\\ The paper's first-step analysis, with every state's value kept in a table.

strides(a) = vector(#a + 1, i, prod(j = 1, i - 1, a[j] + 1));

\\ The moves from each state, as pairs [next state, chance], and the chance of staying put.
moves(p, a) =
{
  my(s = strides(a));
  vector(s[#s], x,
    my(busy = select(i -> (x - 1) \ s[i] % (a[i] + 1), [1 .. #a]));
    [[[x - s[i], p[i]] | i <- busy], 1 - vecsum([p[i] | i <- busy])]);
}

mean_excess(p, a) =
{
  my(s = strides(a), memo = vector(s[#s]));
  for(x = 2, #memo,
    my(moving = 0, total = 1);
    for(i = 1, #a,
      if((x - 1) \ s[i] % (a[i] + 1), moving += p[i]; total += p[i] * memo[x - s[i]]));
    memo[x] = total / moving);
  memo[#memo] - vecsum(a);
}

separate_value(p, a, b) =
{
  my(A = moves(p, a), B = moves(p, b), memo = matrix(#A, #B, x, y, (x == 1) - (y == 1)));
  for(x = 2, #A, for(y = 2, #B,
    my(total = 0);
    foreach(B[y][1], n, total += A[x][2] * n[2] * memo[x, n[1]]);
    foreach(A[x][1], m,
      my(inner = B[y][2] * memo[m[1], y]);
      foreach(B[y][1], n, inner += n[2] * memo[m[1], n[1]]);
      total += m[2] * inner);
    memo[x, y] = total / (1 - A[x][2] * B[y][2])));
  memo[#A, #B];
}
