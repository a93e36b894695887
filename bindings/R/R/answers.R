# Asking a command, and what can be done with its answer.

file_contents <- function(file) {
  if (inherits(file, "alice_answer")) {
    file <- attachment(file)
    if (is.null(file)) refuse_input("the answer has no certificate; ask with certificate = TRUE")
  }
  if (is.raw(file)) return(file)
  if (!is.character(file)) refuse_input("a certificate is an answer, its text or a path")
  text <- paste(file, collapse = "\n")
  if (grepl("^\\s*[{]", text)) return(charToRaw(text))
  if (!utils::file_test("-f", text)) refuse_input("there is no file '", text, "'")
  readBin(text, "raw", file.size(text))
}

ask_command <- function(command, words, given, fields, threads, time_limit, effort) {
  declared <- declared_commands[[command]]
  input <- if (declared$takes_input) file_contents(words[[1L]])
  options <- .Call(C_plain_texts, given, declared$longest)
  if (is.null(options)) options <- option_texts(given, declared)
  answer <- .Call(C_ask, new_question(command, if (is.null(input)) word_texts(words), options,
                                      fields, threads, time_limit, effort, input))
  if (anyNA(options))
    for (path in Filter(is.character, given[declared$arguments %in% "FILE"]))
      writeLines(attachment(answer), path, sep = "", useBytes = TRUE)
  answer
}

recall_of <- function(answer) .Call(C_recall, attr(answer, "source"))

notes <- function(answer) strsplit(with_keywords(recall_of(answer)$notes), "\n")[[1L]]

attachment <- function(answer) {
  text <- recall_of(answer)$attachment
  if (!is.na(text)) text
}

render <- function(answer, format = "text", field = NULL) {
  stopifnot(is.character(format), length(format) == 1L, is.null(field) || is.character(field))
  question <- recall_of(answer)$question
  if (!is.null(field)) {
    if (format == "text") format <- "expr"
  } else if (!format %in% c("text", "json", "csv", "latex", "expr") || length(question$fields)) {
    question[c("fields", "formats")] <- list(character(), format)
    answer <- .Call(C_ask, question)
  }
  .Call(C_render, attr(answer, "source"), format, field, FALSE)
}

print.alice_answer <- function(x, ...) {
  if (length(recall_of(x)$question$fields)) print(x[names(x)], ...) else cat(render(x))
  writeLines(sprintf("Note: %s", notes(x)))
  invisible(x)
}

as.data.frame.alice_answer <- function(x, row.names = NULL, optional = FALSE, ...) {
  tables <- Filter(is.data.frame, x[names(x)])
  if (length(tables)) return(tables[[1L]])
  values <- Filter(function(field) inherits(field, "alice_value"), x[names(x)])
  if (!length(values)) refuse_input("this answer has no table of numbers")
  as.data.frame(values, row.names = row.names, optional = optional, ...)
}
