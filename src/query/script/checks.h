/* The fixed parts of a referee's script, in PARI/GP. They use none of alice's identities. */
#ifndef QUERY_SCRIPT_CHECKS_H
#define QUERY_SCRIPT_CHECKS_H

/* What comes before the claims; first-step analysis; and signs at and between algebraic points. */
extern const char script_start[], script_rules[], script_points[];

/* Each checks the claims of one command. */
extern const char script_expect[], script_payoff[], script_critical[], script_cutoffs[];

#endif
