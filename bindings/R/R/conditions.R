# A class of condition for each status of the library.

status_classes <- list("alice_invalid", "alice_undefined", "alice_limit",
                       c("alice_exact_limit", "alice_limit"), "alice_undecided",
                       c("alice_time_limit", "alice_limit"), "alice_cancelled")

# Writes --decimal-only as decimal_only and -p as p, except in quoted input.
with_keywords <- function(text) {
  text <- iconv(text, "UTF-8", "UTF-8", sub = "?")
  found <- gregexpr("(?<!\\w)'[^']*'(*SKIP)(*FAIL)|(?<!\\S)(--[a-z][-a-z]*|-[pqn](?=[:,;. ]|$))",
                    text, perl = TRUE)
  regmatches(text, found) <- lapply(regmatches(text, found),
                                    function(flags) chartr("-", "_", sub("^-+", "", flags)))
  text
}

signal_failure <- function(status, message, needs_effort = FALSE) {
  classes <- unlist(status_classes[status])
  advice <- c(if ("alice_exact_limit" %in% classes)
                "For numbers, decimal_only = TRUE gives certified digits without the exact value.",
              if (needs_effort) "A greater effort allows more work.")
  stop(errorCondition(paste(c(with_keywords(message), advice), collapse = "\n"),
                      class = c(classes, "alice_error")))
}

refuse_input <- function(...) signal_failure(1L, enc2utf8(paste0(...)))
