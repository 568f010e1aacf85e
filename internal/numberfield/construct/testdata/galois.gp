\\ Known answers for galois_test.go, from PARI's galoisinit. fields(count, most) prints a line for each of
\\ count random polynomials of degree up to most: "f|image|image…" with the generators that the rule of
\\ docs/number-fields.md chooses, "f|not Galois" or "f|not Abelian". To renew galois.txt:
\\
\\     echo 'fields(60, 12)' | gp -qf galois.gp > galois.txt

default(parisizemax, 2^30); default(debugmem, 0);

\\ The monic polynomial over Z that has the roots of f, times d.
integral(f, d) = subst(f, x, x / d) * d^poldegree(f);

answer(f) =
{
  my(d = denominator(content(f)), F = integral(f, d), G = galoisinit(F), n = poldegree(f));
  if (G == 0 || #G.group < n, return("|not Galois"));
  if (!galoisisabelian(G, 1), return("|not Abelian"));
  my(images = [galoispermtopol(G, s) | s <- G.group], bad = poldisc(F) * d, H = [G.group[1]^0], text = "");
  while (#H < n,
    my(orders = [if (#setintersect(Set(powers(s, permorder(s))), H) == 1, permorder(s)) | s <- G.group]);
    my(greatest = vecmax(orders), chosen = 0);
    forprime (p = 2, oo,
      if (bad % p == 0, next);
      my(power = lift(Mod(x, F * Mod(1, p))^p));
      for (i = 1, n, if (orders[i] == greatest && images[i] * Mod(1, p) == power, chosen = i; break(2))));
    H = Set(concat([[h * s | h <- H] | s <- powers(G.group[chosen], greatest)]));
    text = Str(text, "|", subst(images[chosen], x, d * x) / d));
  text;
}

pick(list) = list[1 + random(#list)];

\\ A subfield of a cyclotomic field, of degree from 2 to most.
abelian(most) =
{
  my(n, degrees = [], found);
  while (#degrees == 0, n = 3 + random(200); degrees = [e | e <- divisors(eulerphi(n)), e > 1 && e <= most]);
  found = polsubcyclo(n, pick(degrees));
  if (type(found) == "t_VEC", pick(found), found);
}

small() = my(f = 0); until (polisirreducible(f), f = x^(3 + random(2)) + random(7) * x + random(9) - 4); f;

\\ Another polynomial for the same field, with fractions in half of the cases.
disguise(f) =
{
  my(g = 0);
  until (issquarefree(g), g = charpoly(Mod((x + (random(3) - 1) * x^2 + random(3)) / pick([1, 1, 1, 2, 3, 10]), f)));
  g;
}

draw(most) =
{
  my(f = abelian(most), kind = random(10));
  if (kind == 0, f = small(), kind == 1, f = nfsplitting(small()), kind == 2, f = x^pick([3, 4, 6, 8]) + pick([2, 3, -2, -3]),
      kind == 3, f = polcyclo(3 + random(3 * most)));
  while (random(3) && 2 * poldegree(f) <= most, f = polcompositum(f, abelian(most \ poldegree(f)))[1]);
  if (poldegree(f) > most, draw(most), poldegree(f) <= 16 && !random(4), polredbest(f), random(3), f, disguise(f));
}

fields(count, most) = setrand(most); for (i = 1, count, my(f = draw(most)); print(f, answer(f)));
