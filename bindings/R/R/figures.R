# Figures. The library does not draw, so these run the program.

# The program declares these options, so their kinds are inferred from what is given.
figure_options <- function(given) {
  keywords <- names(given)
  arguments <- ifelse(endsWith(keywords, "labels"), "NAMES",
                      ifelse(endsWith(keywords, "range") | keywords == "n", "FROM..TO", "TEXT"))
  arguments[vapply(given, is.logical, NA)] <- NA
  option_texts(given, list(keywords = keywords, options = chartr("_", "-", keywords),
                           arguments = arguments))
}

draw_figure <- function(command, words, options, file) {
  program <- Sys.which(c(.Call(C_program), "alice"))
  if (!any(nzchar(program)))
    stop("figures need the program alice; run 'make install' in its source folder", call. = FALSE)
  flags <- sprintf(c("-%s%s", "--%s=%s")[1L + (nchar(names(options)) > 1L)], names(options), options)
  flags[is.na(options)] <- sprintf("--%s", names(options)[is.na(options)])
  arguments <- c("plot", command, flags,
                 paste0("--output=", path.expand(file)), "--", words)
  said <- suppressWarnings(system2(program[nzchar(program)][1L], shQuote(arguments), stdout = TRUE,
                                   stderr = TRUE))
  message <- paste(sub("^alice: ", "", said), collapse = "\n")
  if (!is.null(attr(said, "status"))) signal_failure(if (attr(said, "status") == 2L) 1L else 3L, message)
  if (nzchar(message)) warning(with_keywords(message), call. = FALSE)
  structure(file, class = "alice_figure")
}

alice_plot <- function(command, ..., file = tempfile(fileext = ".svg")) {
  given <- list(...)
  if (is.null(names(given))) names(given) <- character(length(given))
  named <- nzchar(names(given))
  draw_figure(command, word_texts(unname(given[!named])),
              if (any(named)) figure_options(given[named]), file)
}

plot.alice_answer <- function(x, ..., file = tempfile(fileext = ".svg")) {
  question <- recall_of(x)$question
  own <- question$options[!names(question$options) %in% c("digits", "form", "variance")]
  draw_figure(question$command, question$words, c(own, if (...length()) figure_options(list(...))), file)
}

print.alice_figure <- function(x, ...) {
  if (interactive()) getOption("viewer", utils::browseURL)(unclass(x))
  else cat("A figure in ", unclass(x), "\n", sep = "")
  invisible(x)
}

knit_print.alice_figure <- function(x, ...) {
  kept <- knitr::fig_path(sub(".*[.]", "", x))
  dir.create(dirname(kept), showWarnings = FALSE, recursive = TRUE)
  file.copy(x, kept, overwrite = TRUE)
  knitr::asis_output(sprintf("![](%s)", kept))
}
