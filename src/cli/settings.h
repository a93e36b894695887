/* The options of every command. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "query/request.h"

extern const option option_format, option_field, option_digits, option_decimal_only;

/* Ends with NULL. */
extern const option *const common_options[];

/* Fills the request's fields from the options given. */
alice_status read_settings(request *asked);

/* The names of a set of formats, as "text, json or csv". */
typedef struct {
    char text[64];
} format_names;
format_names names_of_formats(unsigned formats);

#endif
