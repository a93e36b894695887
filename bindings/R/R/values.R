# Numbers are doubles that remember where their exact values are. Closed forms are functions.

plain_numbers <- function(x) {
  if (inherits(x, "alice_value")) attributes(x)[c("class", "source", "paths", "numbers")] <- NULL
  x
}

# Functions such as pmax change the numbers and keep the attributes.
is_intact <- function(x) identical(as.vector(plain_numbers(x)), attr(x, "numbers"))

`$.alice_value` <- function(x, name) {
  if (!is_intact(x)) refuse_input("these numbers have been changed, and have no '", name, "'")
  texts <- plain_numbers(x)
  texts[] <- .Call(C_render, attr(x, "source"), "expr", sprintf("%s.%s", attr(x, "paths"), name), TRUE)
  storage.mode(texts) <- "character"
  texts
}

select_values <- function(x, select) {
  numbers <- plain_numbers(x)
  if (!is_intact(x)) return(select(numbers))
  chosen <- select(numbers)
  numbers[] <- seq_along(numbers)
  structure(chosen, source = attr(x, "source"), paths = attr(x, "paths")[c(select(numbers))],
            numbers = as.vector(chosen), class = "alice_value")
}

`[.alice_value` <- function(x, ...) select_values(x, function(numbers) numbers[...])
`[[.alice_value` <- function(x, ...) select_values(x, function(numbers) numbers[[...]])
t.alice_value <- function(x) select_values(x, t)
`[<-.alice_value` <- function(x, ..., value) `[<-`(plain_numbers(x), ..., value = value)
`[[<-.alice_value` <- function(x, ..., value) `[[<-`(plain_numbers(x), ..., value = value)
diff.alice_value <- function(x, ...) diff(plain_numbers(x), ...)

utils::globalVariables(".Generic")
Math.alice_value <- function(x, ...) get(.Generic)(plain_numbers(x), ...)
Ops.alice_value <- function(e1, e2) {
  if (missing(e2)) get(.Generic)(plain_numbers(e1))
  else get(.Generic)(plain_numbers(e1), plain_numbers(e2))
}

as.character.alice_value <- function(x, ...) {
  if (is_intact(x)) as.vector(x$decimal) else as.character(plain_numbers(x))
}

format.alice_value <- function(x, digits = NULL, ...) {
  if (is_intact(x) && is.null(digits)) format(x$decimal, justify = "right")
  else format(plain_numbers(x), digits = digits, ...)
}

as.data.frame.alice_value <- function(x, ..., nm = deparse1(substitute(x))) {
  if (is.matrix(x)) as.data.frame(plain_numbers(x), ...) else as.data.frame.vector(x, ..., nm = nm)
}

print.alice_value <- function(x, ...) {
  texts <- format(x, ...)
  exact <- if (length(x) == 1L && is_intact(x)) x$exact
  if (isTRUE(grepl("/", exact) & nchar(exact) <= 60L)) cat(texts, "  (exactly ", exact, ")\n", sep = "")
  else print(texts, quote = FALSE, right = TRUE)
  invisible(x)
}

exact_or_decimal <- function(x) {
  if (!is_intact(x)) return(plain_numbers(x))
  if (!all(is.finite(attr(x, "numbers")))) return(plain_numbers(x))
  ifelse(is.na(x$exact), x$decimal, x$exact)
}

# From "a/b", or "ae-b" for a bound with a large exponent.
to_bigq <- function(texts) {
  if (!requireNamespace("gmp", quietly = TRUE))
    stop("fractions need the package gmp; $exact has them as strings", call. = FALSE)
  exponents <- as.integer(ifelse(grepl("e", texts), sub(".*e", "", texts), 0L))
  res <- gmp::as.bigq(sub("e.*", "", as.vector(texts)))
  if (any(exponents != 0L)) {
    ten <- gmp::as.bigz(10L)
    res <- res * gmp::as.bigq(ten^pmax(exponents, 0L), ten^pmax(-exponents, 0L))
  }
  if (is.matrix(texts)) gmp::matrix.bigq(res, nrow(texts), ncol(texts)) else res
}

rational_field <- function(x, name, lack) {
  if (!inherits(x, "alice_value")) refuse_input("these are not numbers from an answer")
  texts <- `$.alice_value`(x, name)
  if (anyNA(texts) || any(texts == "inf")) refuse_input("a value ", lack)
  to_bigq(texts)
}

fraction <- function(x) rational_field(x, "exact", "is not known to be rational")

enclosure <- function(x) {
  lapply(c(lower = "lower", upper = "upper"), rational_field, x = x, lack = "is not finite")
}

# Symbols that are understood to sum to 1, for each player who has such.
bare_symbols <- function(source) {
  field <- function(paths) .Call(C_render, source, "expr", paste0("game.", paths), TRUE)
  lists <- strsplit(gsub("[][]", "", field(c("p", "q"))), ", ")[is.na(field(c("miss", "q_miss")))]
  Filter(function(entries) all(grepl("^[[:alpha:]]\\w*$", entries)), lists)
}

# Supplies the last of such symbols. If it is given they are scaled as weights, which leaves a
# small one its digits.
complete_point <- function(texts, numbers, group) {
  last <- group[length(group)]
  others <- group[-length(group)]
  if (!all(others %in% names(texts))) return(texts)
  sum_of <- function(names) paste0("((", do.call(paste, c(texts[names], sep = ")+(")), "))")
  if (!last %in% names(texts)) {
    texts[[last]] <- paste0("1-", sum_of(others))
    return(texts)
  }
  if (!isTRUE(all(abs(Reduce(`+`, numbers[group]) - 1) <= 1e-12)))
    refuse_input(toString(group), " must sum to 1")
  texts[group] <- lapply(texts[group], function(text) paste0("(", text, ")/", sum_of(group)))
  texts
}

evaluate_form <- function(source, path, symbols, given) {
  given <- given[!vapply(given, is.null, NA)]
  if (!all(vapply(given, function(x) is.numeric(x) || is_big(x), NA)))
    refuse_input("a closed form takes numbers, or fractions from gmp")
  if (any(vapply(given, length, 0L) == 0L)) return(numeric())
  exactly <- any(vapply(given, is_big, NA)) &&
    all(vapply(given, function(x) is_big(x) || isTRUE(all(x == round(x))), NA))
  count <- max(1L, vapply(given, length, 0L))
  numbers <- lapply(given, function(x) rep_len(as.numeric(x), count))
  known <- !Reduce(`|`, lapply(numbers, is.na), logical(count))
  res <- rep(if (exactly) NA_character_ else NA_real_, count)
  if (any(known)) {
    texts <- lapply(given, function(x) entry_texts(x[rep_len(seq_along(x), count)[known]], TRUE))
    for (group in bare_symbols(source)) texts <- complete_point(texts, lapply(numbers, `[`, known), group)
    absent <- setdiff(symbols, names(texts))
    if (length(absent)) refuse_input("no number is given for ", toString(absent))
    res[known] <- .Call(C_evaluate, source, path, do.call(rbind, texts[symbols]), exactly)
  }
  if (exactly) to_bigq(res) else res
}

# The body holds the functions that it calls, since a symbol may have any name.
new_form <- function(source, path, symbols) {
  arguments <- lapply(symbols, as.name)
  defaults <- vector("list", length(symbols))
  names(arguments) <- names(defaults) <- symbols
  at_point <- function(...) evaluate_form(source, path, symbols, list(...))
  form <- as.function(c(defaults, as.call(c(at_point, arguments))))
  structure(form, class = c("alice_form", "function"))
}

form_field <- function(x, suffix, lenient) {
  .Call(C_render, environment(x)$source, "expr", paste0(environment(x)$path, suffix), lenient)
}

`$.alice_form` <- function(x, name) form_field(x, paste0(".", name), TRUE)

as.character.alice_form <- function(x, ...) {
  short <- x$short
  if (is.na(short)) form_field(x, "", FALSE) else short
}
format.alice_form <- function(x, ...) as.character(x)
toString.alice_form <- function(x, ...) as.character(x)

print.alice_form <- function(x, ...) {
  cat("function(", toString(names(formals(x))), ") ", as.character(x), "\n", sep = "")
  invisible(x)
}
