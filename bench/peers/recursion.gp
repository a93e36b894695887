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

\\ From the top down, so that only the pairs of states that can occur are visited.
pair_value(x, y) =
{
  if(x == 1 || y == 1, return((x == 1) - (y == 1)));
  if(known[x, y], return(pairs[x, y]));
  my(total = 0);
  foreach(concat(first[x][1], if(first[x][2], [[x, first[x][2]]], [])), m,
    my(inner = 0);
    foreach(second[y][1], n, inner += n[2] * pair_value(m[1], n[1]));
    if(second[y][2] && m[1] != x, inner += second[y][2] * pair_value(m[1], y));
    total += m[2] * inner);
  known[x, y] = 1;
  pairs[x, y] = total / (1 - first[x][2] * second[y][2]);
}

separate_value(p, a, b) =
{
  first = moves(p, a); second = moves(p, b);
  known = matrix(#first, #second); pairs = matrix(#first, #second);
  pair_value(#first, #second);
}
