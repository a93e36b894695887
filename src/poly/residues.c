#include "poly/residues.h"

void alice_combine_residues(fmpz *res, slong count, const ulong *residues, const ulong *primes,
                            slong prime_count)
{
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
    fmpz_comb_init(comb, primes, prime_count);
    fmpz_comb_temp_init(scratch, comb);
    for (slong i = 0; i < count; i++)
        fmpz_multi_CRT_ui(res + i, residues + i * prime_count, comb, scratch, 1);
    fmpz_comb_temp_clear(scratch);
    fmpz_comb_clear(comb);
}
