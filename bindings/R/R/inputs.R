# R's objects as the library's text.

with_prefix <- function(prefix, numbers) {
  structure(list(prefix = prefix, numbers = numbers), class = "alice_prefixed")
}
alice_weights <- function(x) with_prefix("weights:", x)
dirichlet <- function(x) with_prefix("dirichlet:", x)
observed <- function(x) with_prefix("observed:", x)

# enc2utf8 alone would write a byte that the locale lacks as <ff>, which reads as a symbol.
to_utf8 <- function(x) {
  converted <- enc2utf8(x)
  if (identical(nchar(converted, "bytes"), nchar(x, "bytes"))) return(converted)
  foreign <- Encoding(x) == "unknown" & !is.na(x) & is.na(iconv(x, "", "UTF-8"))
  if (!all(validUTF8(x[foreign]))) refuse_input("a string is neither UTF-8 nor in the locale's encoding")
  Encoding(x[foreign]) <- "UTF-8"
  enc2utf8(x)
}

is_big <- function(x) inherits(x, c("bigq", "bigz"))

# A string for each element.
entry_texts <- function(x, in_full = FALSE) {
  if (is.object(x)) {
    if (inherits(x, "alice_value")) return(entry_texts(exact_or_decimal(x)))
    if (is_big(x)) x <- if (anyNA(x)) NA else as.character(x)
    else if (is.factor(x)) refuse_input("a factor is no number; convert it first")
  }
  if (length(x) == 0L) refuse_input("a vector is empty")
  if (is.numeric(x)) {
    if (!all(is.finite(x))) refuse_input(x[!is.finite(x)][1L], " is not a finite number")
    return(.Call(C_numerals, x, in_full))
  }
  if (is.list(x)) {
    texts <- lapply(x, entry_texts, in_full)
    if (any(lengths(texts) != 1L)) refuse_input("an entry of a list must be one number")
    x <- unlist(texts)
  }
  if (!is.character(x) || anyNA(x))
    refuse_input("numbers or strings are needed, not ", if (anyNA(list(x))) "NA" else class(x)[1L])
  if (length(x) > 1L && any(grepl("[,;:=]", x)))
    refuse_input("an entry of a vector must be one number")
  to_utf8(x)
}

entry_names <- function(x) {
  labels <- names(x)
  if (is.null(labels)) return(NULL)
  if (anyNA(labels) || !all(nzchar(labels))) refuse_input("either every entry has a name, or none")
  to_utf8(labels)
}

# Names, as of an allocation's counts, go before equals signs.
list_text <- function(x) {
  texts <- entry_texts(x)
  labels <- entry_names(x)
  if (!is.null(labels)) texts <- paste0(labels, "=", texts)
  if (length(texts) == 1L) texts else paste(texts, collapse = ",")
}

# A matrix, a data frame or a list of vectors is several words.
word_texts <- function(words) {
  if (!is.null(names(words)))
    refuse_input("there is no option '", names(words)[nzchar(names(words))][1L], "'")
  texts <- .Call(C_plain_texts, words, NULL)
  if (!is.null(texts)) return(texts)
  for (x in words) {
    if (length(dim(x)) == 2L)
      x <- lapply(seq_len(nrow(x)), function(i) if (is.list(x)) as.list(x[i, , drop = FALSE]) else x[i, ])
    several <- is.list(x) && any(lengths(x) > 1L)
    if (several && !is.null(names(x)))
      refuse_input("a list of allocations takes no names; a race has the option names")
    texts <- c(texts, if (several) vapply(x, list_text, "", USE.NAMES = FALSE) else list_text(x))
  }
  texts
}

quoted_labels <- function(labels) {
  if (anyNA(labels)) refuse_input("a label is NA")
  paste0('"', gsub('"', '""', to_utf8(as.character(labels)), fixed = TRUE), '"', collapse = ",")
}

probability_options <- function(x, option, labels_option) {
  prefix <- ""
  if (inherits(x, "alice_prefixed")) {
    prefix <- x$prefix
    x <- x$numbers
  }
  if (sum(dim(x) > 1L) > 1L) refuse_input("probabilities are one vector, not a table")
  labels <- entry_names(x)
  texts <- c(paste0(prefix, paste(entry_texts(x), collapse = ",")),
             if (!is.null(labels)) quoted_labels(labels))
  names(texts) <- c(option, labels_option)[seq_along(texts)]
  texts
}

# A named vector of arguments, with NA for a flag. `declared` is in the order of `given`.
option_texts <- function(given, declared) {
  texts <- character()
  for (i in seq_along(given)) {
    x <- given[[i]]
    if (is.null(x) || is.logical(x) && identical(x, FALSE)) next
    keyword <- declared$keywords[i]
    argument <- declared$arguments[i]
    if (keyword == "p" || keyword == "q") {
      texts <- c(texts, probability_options(x, keyword,
                                            if (keyword == "p") "labels" else "opponent-labels"))
      next
    }
    text <- if (is.na(argument) || argument == "FILE") {
      if (!isTRUE(x) && (is.na(argument) || !is.character(x) || length(x) != 1L))
        refuse_input(keyword, " is TRUE or FALSE", if (!is.na(argument)) ", or a path")
      NA_character_
    } else if (length(x) == 1L) {
      unname(entry_texts(x))
    } else if (argument == "NAMES") {
      quoted_labels(x)
    } else {
      paste(entry_texts(x), collapse = if (grepl("[^.][.][.][^.]", argument)) ".." else ",")
    }
    names(text) <- declared$options[i]
    texts <- c(texts, text)
  }
  texts
}

read_limit <- function(x, name) {
  if (!is.numeric(x) || length(x) != 1L || !isTRUE(x > 0))
    refuse_input(name, " must be one positive number")
  if (name == "threads" && !x %in% 1:256) refuse_input("threads must be from 1 to 256")
  as.numeric(x)
}

# The members are in the order that held.h gives.
new_question <- function(command, words, options, fields, threads, time_limit, effort,
                         input = NULL, columns = NULL) {
  list(command = command, words = words, options = options,
       limits = c(if (is.null(threads)) 0 else read_limit(threads, "threads"),
                  if (is.null(time_limit)) 0 else read_limit(time_limit, "time_limit"),
                  if (is.null(effort)) 1 else read_limit(effort, "effort")),
       fields = if (!is.null(fields)) to_utf8(as.character(fields)), formats = character(),
       input = input, columns = columns)
}
