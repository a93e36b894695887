# Writes R/commands.R and a help page for each command that the library declares.
library_file <- dyn.load(commandArgs(trailingOnly = TRUE))
commands <- .Call(getNativeSymbolInfo("commands", library_file))

settings <- c(fields = "work only on these fields of the answer",
              threads = "threads to use (default: all cores)",
              time_limit = "give up after this many seconds",
              effort = "allow this many times the usual work, which is about two minutes")

function_name <- function(name) {
  attached <- c("base", "stats", "utils", "graphics", "grDevices", "methods")
  if (name %in% unlist(lapply(attached, getNamespaceExports))) paste0("alice_", name) else name
}

# The positional arguments are what is left of the usage without its options.
words_of <- function(command) {
  rest <- sub("^\\S+ ?", "", command$usage)
  flags <- paste0("--", command$options, ifelse(command$letters == "", "", "|-"), command$letters)
  for (pattern in paste0("(?<![-\\w])(?:", flags, ")(?![-\\w])",
                         ifelse(is.na(command$arguments), "", " [^\\s\\])]+")))
    rest <- gsub(pattern, "", rest, perl = TRUE)
  rest <- gsub("[\\[(][^\\w.]*[\\])]", "", rest, perl = TRUE)
  if (grepl("^[A-Z ]*$", rest, perl = TRUE)) strsplit(tolower(trimws(rest)), " +")[[1]] else "..."
}

escaped <- function(text) gsub("([\\\\%{}])", "\\\\\\1", text)

help_page <- function(command, name, words, keywords, parameters) {
  word_help <- c(file = "an answer that has a certificate, the certificate's text, or its path",
                 ... = "the words of the usage below; a list or a matrix gives several")[words]
  word_help[is.na(word_help)] <- "an allocation: counts in order, or named by their boxes' labels"
  option_help <- paste0(sub(" or @FILE", "", command$helps), ifelse(
    command$arguments %in% "FILE", "; a path, or TRUE to keep it as the answer's attachment", ""))
  c(sprintf("\\name{%s}\\alias{%s}", name, name),
    sprintf("\\title{%s}", escaped(sub("^(.)", "\\U\\1", command$summary, perl = TRUE))),
    sprintf("\\description{The command \\code{%s} of alice: %s.}", command$name,
            escaped(command$summary)),
    "\\usage{", strwrap(sprintf("%s(%s)", name, gsub(" = ", "=", parameters)), 80, exdent = 4), "}",
    "\\arguments{",
    sprintf("\\item{%s}{%s.}", c(words, keywords, names(settings)),
            escaped(c(word_help, option_help, settings))), "}",
    sprintf("\\details{The program's usage and example:\\preformatted{alice %s\nalice %s}}",
            escaped(command$usage), escaped(command$example)),
    sprintf("\\value{An \\link[=answers]{answer}, which renders as %s.}", toString(command$formats)),
    "\\seealso{\\link{inputs}, \\link{values}}")
}

code <- character()
declared <- list()
for (command in commands) {
  name <- function_name(command$name)
  words <- words_of(command)
  keywords <- make.names(ifelse(command$letters %in% c("p", "q", "n"), command$letters,
                                gsub("-", "_", command$options)))
  defaults <- ifelse(command$arguments %in% c(NA, "FILE"), "FALSE", "NULL")
  parameters <- toString(c(words, paste(keywords, "=", defaults), paste(names(settings), "= NULL")))
  code <- c(code, sprintf('%s <- function(%s)\n  ask_command("%s", list(%s), list(%s), %s)', name,
                          parameters, command$name, toString(words), toString(keywords),
                          toString(names(settings))))
  longest <- ifelse(defaults == "FALSE", 0, ifelse(grepl("NAMES|[^.][.][.][^.]", command$arguments), 1, Inf))
  declared[[command$name]] <- list(longest = structure(longest, names = command$options),
                                   keywords = keywords, options = command$options,
                                   arguments = command$arguments,
                                   takes_input = identical(words, "file"))
  writeLines(help_page(command, name, words, keywords, parameters),
             sprintf("man/command-%s.Rd", command$name), useBytes = TRUE)
}
writeLines(c(code, "declared_commands <-", deparse(declared)), "R/commands.R")
