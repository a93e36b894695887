#include "query/render/languages.h"

/* For whole a and b, I_x(a, b) is the chance of at least a successes in a + b - 1 trials. Both
 * versions sum the masses outwards from the mode, relative to it, so that nothing overflows or
 * cancels. */
static const char python_betainc[] =
    "def betainc(a, b, x):\n"
    "    \"\"\"The regularized beta function for whole a and b, as a binomial tail.\"\"\"\n"
    "    if x <= 0 or x >= 1:\n"
    "        return float(x >= 1)\n"
    "    n = int(a + b - 1)\n"
    "    mode, odds = min(int((n + 1) * x), n), x / (1 - x)\n"
    "    sums = [0.0, 0.0]\n"
    "    k, mass = mode, 1.0\n"
    "    while k <= n and mass > 1e-300:\n"
    "        sums[int(k >= a)] += mass\n"
    "        k, mass = k + 1, mass * odds * (n - k) / (k + 1)\n"
    "    k, mass = mode, 1.0\n"
    "    while k > 0 and mass > 1e-300:\n"
    "        k, mass = k - 1, mass / odds * k / (n - k + 1)\n"
    "        sums[int(k >= a)] += mass\n"
    "    return sums[1] / (sums[0] + sums[1])\n";

static const char c_betainc[] =
    "/* The regularized beta function for whole a and b, as a binomial tail. */\n"
    "static double betainc(double a, double b, double x)\n"
    "{\n"
    "    if (x <= 0 || x >= 1)\n"
    "        return x >= 1;\n"
    "    double n = a + b - 1, mode = fmin(floor((n + 1) * x), n), odds = x / (1 - x);\n"
    "    double sums[2] = {0, 0};\n"
    "    for (double k = mode, mass = 1; k <= n && mass > 1e-300; k++) {\n"
    "        sums[k >= a] += mass;\n"
    "        mass *= odds * (n - k) / (k + 1);\n"
    "    }\n"
    "    for (double k = mode, mass = 1; k > 0 && mass > 1e-300; k--) {\n"
    "        mass *= k / (odds * (n - k + 1));\n"
    "        sums[k - 1 >= a] += mass;\n"
    "    }\n"
    "    return sums[1] / (sums[0] + sums[1]);\n"
    "}\n";

static const char python_binomial[] = "def binomial(n, k):\n"
                                      "    return math.comb(int(n), int(k))\n";

static const char c_binomial[] = "static double binomial(double n, double k)\n"
                                 "{\n"
                                 "    double product = k <= n;\n"
                                 "    for (double i = 1; i <= fmin(k, n - k); i++)\n"
                                 "        product = product * (n + 1 - i) / i;\n"
                                 "    return product;\n"
                                 "}\n";

static const language languages[] = {{.language = FORMAT_PYTHON,
                                      .comment = {"# ", "\n"},
                                      .preamble = "import math\n",
                                      .gap = "\n\n",
                                      .head = {"def ", "(", "):\n"},
                                      .parameter = "",
                                      .no_parameter = "",
                                      .declare = "",
                                      .assign = " = ",
                                      .result = "return ",
                                      .statement_end = "\n",
                                      .end = "",
                                      .integer_end = "",
                                      .infinity = "float(\"inf\")",
                                      .power = "**",
                                      .max = "max",
                                      .binomial = "binomial",
                                      .betainc = "betainc",
                                      .binomial_source = python_binomial,
                                      .betainc_source = python_betainc},
                                     {.language = FORMAT_R,
                                      .comment = {"# ", "\n"},
                                      .preamble = "",
                                      .gap = "\n",
                                      .head = {"", " <- function(", ") {\n"},
                                      .parameter = "",
                                      .no_parameter = "",
                                      .declare = "",
                                      .assign = " <- ",
                                      .result = "",
                                      .statement_end = "\n",
                                      .end = "}\n",
                                      .integer_end = "",
                                      .infinity = "Inf",
                                      .power = "^",
                                      .max = "pmax",
                                      .binomial = "choose",
                                      .betainc = "pbeta",
                                      .takes_x_first = true,
                                      .binomial_source = "",
                                      .betainc_source = ""},
                                     {.language = FORMAT_C,
                                      .comment = {"/* ", " */\n"},
                                      .preamble = "#include <math.h>\n",
                                      .gap = "\n",
                                      .head = {"double ", "(", ")\n{\n"},
                                      .parameter = "double ",
                                      .no_parameter = "void",
                                      .declare = "double ",
                                      .assign = " = ",
                                      .result = "return ",
                                      .statement_end = ";\n",
                                      .end = "}\n",
                                      .integer_end = ".0",
                                      .infinity = "INFINITY",
                                      .max = "fmax",
                                      .binomial = "binomial",
                                      .betainc = "betainc",
                                      .binomial_source = c_binomial,
                                      .betainc_source = c_betainc}};

const language *language_of(format wanted)
{
    const language *found = languages;
    while (found->language != wanted)
        found++;
    return found;
}
