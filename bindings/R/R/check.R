# Proved verdicts on other code's numbers.

# A command line's name, words and options.
read_query <- function(query) {
  stopifnot(is.character(query), length(query) == 1L)
  query <- sub("^\\s*alice ", "", to_utf8(query))
  token <- "(?:'[^']*'|\"[^\"]*\"|[{][^}]*[}]|\\S)+"
  tokens <- regmatches(query, gregexpr(token, query, perl = TRUE))[[1L]]
  tokens <- gsub("'([^']*)'|\"([^\"]*)\"", "\\1\\2", tokens, perl = TRUE)
  if (!length(tokens)) refuse_input("the query is empty")
  res <- list(command = tokens[1L], words = character(), options = character())
  declared <- declared_commands[[res$command]]
  flags <- declared$options[declared$arguments %in% c(NA, "FILE")]
  while (length(tokens <- tokens[-1L])) {
    parts <- regmatches(tokens[1L], regexec("^(?|--([^=]+)=?|-([a-z]))(.*)", tokens[1L], perl = TRUE))[[1L]]
    if (!length(parts)) {
      res$words <- c(res$words, tokens[1L])
      next
    }
    argument <- if (nzchar(parts[3L])) parts[3L] else if (parts[2L] %in% flags) NA_character_
                else (tokens <- tokens[-1L])[1L]
    res$options <- c(res$options, structure(argument, names = parts[2L]))
  }
  res
}

# Whatever is no number keeps its text, so that only its own row fails.
cell_texts <- function(column, in_full) {
  if (is.complex(column)) column <- ifelse(Im(column) == 0, Re(column), NaN)
  if (is.matrix(column)) column <- lapply(seq_len(nrow(column)), function(i) column[i, ])
  if (is.list(column))
    return(vapply(column, function(x) paste(cell_texts(x, in_full), collapse = ","), ""))
  if (is.numeric(column)) .Call(C_numerals, plain_numbers(column), in_full)
  else to_utf8(trimws(as.character(column)))
}

tabulate_function <- function(f, grid, value) {
  if (!is.data.frame(grid)) grid <- expand.grid(grid, stringsAsFactors = FALSE, KEEP.OUT.ATTRS = FALSE)
  if (value %in% names(grid))
    refuse_input("the grid has a column '", value, "'; name the results with value =")
  results <- .mapply(f, grid, NULL)
  if (any(vapply(results, length, 0L) != 1L)) refuse_input("the function must give one number")
  grid[[value]] <- if (all(vapply(results, is.numeric, NA))) unlist(results) else I(results)
  grid
}

check <- function(x, template, ..., value = "value", grid = NULL, field = NULL, rtol = NULL,
                  atol = NULL, as_printed = FALSE, as_doubles = FALSE, threads = NULL,
                  time_limit = NULL, effort = NULL) {
  if (is.function(x) == is.null(grid))
    refuse_input("check takes a data frame, or a function and a grid")
  asked <- read_query(template)
  declared <- declared_commands[[asked$command]]
  given <- list(...)
  chosen <- match(names(given), declared$keywords)
  if (length(chosen) < length(given) || anyNA(chosen))
    refuse_input("further arguments must be options of ", asked$command, ", by name")
  options <- c(asked$options, option_texts(given, lapply(declared, `[`, chosen)), option_texts(
    list(value, rtol, atol, as_printed, as_doubles),
    list(keywords = c("value", "rtol", "atol", "as_printed", "as_doubles"),
         options = c("value", "rtol", "atol", "as-printed", "as-doubles"),
         arguments = c("COLUMN", "R", "A", NA, NA))))
  table <- if (is.function(x)) tabulate_function(x, grid, value)
           else as.data.frame(x, optional = TRUE)
  if (!value %in% names(table))
    refuse_input("there is no column '", value, "' to judge; value = names one of ",
                 toString(names(table)))
  texts <- paste(c(asked$words, options), collapse = " ")
  used <- names(table) == value |
    vapply(sprintf("{%s}", names(table)), grepl, NA, x = texts, fixed = TRUE)
  columns <- Map(cell_texts, as.list(table)[used],
                 ifelse(names(table)[used] == value, !as_printed, as_doubles))
  names(columns) <- to_utf8(names(columns))
  answer <- .Call(C_ask, new_question(asked$command, asked$words, options, field, threads,
                                      time_limit, effort, columns = columns))
  structure(list(ok = answer$wrong + answer$errors == 0L, checked = answer$checked,
                 wrong = answer$wrong, errors = answer$errors,
                 worst = if (!is.null(answer$worst)) answer$worst + 1L,
                 rows = cbind(table, answer$rows), notes = notes(answer)),
            verdicts = answer$rows, cells = columns, class = "alice_report")
}

as.logical.alice_report <- function(x, ...) x$ok
as.data.frame.alice_report <- function(x, row.names = NULL, optional = FALSE, ...) x$rows

format.alice_report <- function(x, most = 10L, ...) {
  verdicts <- attr(x, "verdicts")
  describe_row <- function(i) {
    cells <- vapply(attr(x, "cells"), `[`, "", i)
    sprintf("row %d: %s: %s", i, paste0(names(cells), "=", cells, collapse = " "),
            if (is.na(verdicts$ok[i])) with_keywords(verdicts$error[i])
            else sprintf("the true value is %s; correct digits: %d", verdicts$true[i]$decimal,
                         verdicts$correct_digits[i]))
  }
  failing <- setdiff(which(!verdicts$ok %in% TRUE), x$worst)
  c(sprintf("%s: %d of %d rows wrong%s", if (x$wrong) "FAIL" else if (x$errors) "INCOMPLETE" else "OK",
            x$wrong, x$checked,
            if (x$errors) sprintf("; %d more could not be checked", x$errors) else ""),
    if (length(x$worst)) paste("The worst is", describe_row(x$worst)),
    vapply(utils::head(failing, most), describe_row, ""), if (length(failing) > most) "...", x$notes)
}

print.alice_report <- function(x, ...) {
  writeLines(format(x, ...))
  invisible(x)
}

expect_correct <- function(...) {
  report <- if (inherits(..1, "alice_report")) ..1 else check(...)
  text <- paste(format(report), collapse = "\n")
  if (isNamespaceLoaded("testthat")) testthat::expect(report$ok, text)
  else if (!report$ok) stop(errorCondition(text, class = c("alice_wrong", "alice_error")))
  invisible(report)
}
