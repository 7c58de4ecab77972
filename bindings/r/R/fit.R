# Returns a table or matrix of numbers as a matrix of doubles.
as_samples <- function(x, name) {
  if (length(text_columns(x)) > 0) {
    refuse(name, " has columns that are not numbers: ", toString(names(x)[text_columns(x)]))
  }
  x <- as.matrix(x)
  if (!is.numeric(x) || length(x) == 0) {
    refuse(name, " must be a numeric matrix or data frame, and not empty")
  }
  storage.mode(x) <- "double"
  x
}

# Returns the positions of a data frame's factors, texts and dates.
text_columns <- function(x) {
  if (is.data.frame(x)) which(!vapply(x, function(each) is.numeric(each) || is.logical(each), NA))
}

centre <- function(x, mean) {
  x - rep(mean, each = nrow(x))
}

# Lets set.seed() govern the functions that stand in for others.
draw_seed <- function() {
  sample.int(.Machine$integer.max, 1)
}

# Fits n x p data, and returns the Java class Outcome. `start` has a direction in each column.
# `arguments` has the caller's name for each option that its user can set; NULL means all of them.
run_fit <- function(x, options, arguments = NULL, start = NULL, white_start = FALSE,
                    verbose = FALSE) {
  outcome <- with_java({
    request <- new_request(options, arguments, x)
    if (!is.null(start)) {
      rJava::.jcall(request, "V", "setStart", rJava::.jarray(start), nrow(start), white_start)
    }
    rJava::.jcall(request, "V", "askForSuggestions")
    await(rJava::.jcall(request, job_class, "submit"), new_progress(verbose))
  })
  for (each in messages_of(outcome, "warnings")) {
    caution(each$text, code = each$code, options = each$options)
  }
  outcome
}

job_class <- "Lorg/lngca/bindings/internal/RunningFit;"

# Evaluates calls to Java, and turns what they throw into an error of this package.
with_java <- function(calls) {
  tryCatch(calls, Throwable = function(error) fail(conditionMessage(error)))
}

# Returns the Java class Request, with these options and any data.
new_request <- function(options, arguments, x = NULL) {
  texts <- option_texts(options)
  start_jvm()
  request <- rJava::.jnew("org/lngca/bindings/internal/Request")
  if (is.null(arguments)) {
    arguments <- stats::setNames(nm = rJava::.jcall(request, "[S", "optionNames"))
  }
  rJava::.jcall(
    request, "V", "setCaller", "r", rJava::.jarray(names(arguments)), rJava::.jarray(arguments)
  )
  for (name in names(texts)) {
    rJava::.jcall(request, "V", "set", name, texts[[name]])
  }
  if (!is.null(x)) {
    rJava::.jcall(request, "V", "setColumns", rJava::.jarray(x), nrow(x))
  }
  if (!is.null(colnames(x)) && !anyNA(colnames(x))) {
    rJava::.jcall(request, "V", "setNames", rJava::.jarray(colnames(x)))
  }
  request
}

option_texts <- function(options) {
  options <- Filter(Negate(is.null), options)
  if (!all(nzchar(names(options))) || anyDuplicated(names(options))) {
    refuse("each option must be named, and given once")
  }
  Map(function(name, value) {
    if (!is.atomic(value) || length(value) != 1) {
      refuse(name, " must be a single value")
    }
    if (is.numeric(value)) sprintf("%.17g", as.double(value)) else paste(value)
  }, names(options), options)
}

# Returns what a job of the Java class RunningFit gives, or raises its failure.
await <- function(job, progress = new_progress(bar = FALSE)) {
  on.exit({
    rJava::.jcall(job, "V", "close")
    progress$erase()
  })
  while (!rJava::.jcall(job, "Z", "poll", 100L)) {
    # R notices an interrupt here.
    Sys.sleep(0)
    progress$show(job)
  }
  kind <- rJava::.jcall(job, "S", "failureKind")
  if (nzchar(kind)) {
    reason <- message_of(rJava::.jcall(job, "Lorg/lngca/bindings/internal/HostMessage;", "failure"))
    fail(reason$text, if (kind == "input") "lngca_input_error", reason$code, reason$options)
  }
  outcome <- rJava::.jcall(job, "Ljava/lang/Object;", "outcome")
  rJava::.jcast(outcome, gsub(".", "/", rJava::.jclass(outcome), fixed = TRUE))
}

message_of <- function(object) {
  list(
    text = rJava::.jcall(object, "S", "text"), code = rJava::.jcall(object, "S", "code"),
    options = rJava::.jcall(object, "[S", "options")
  )
}

messages_of <- function(outcome, method) {
  lapply(rJava::.jcall(outcome, "[Lorg/lngca/bindings/internal/HostMessage;", method), message_of)
}

# Returns the "text" or the "code" of each of the "warnings" or "notes".
message_field <- function(outcome, method, field) {
  vapply(messages_of(outcome, method), `[[`, "", field)
}

result_of <- function(outcome) {
  rJava::.jcall(outcome, "Lorg/lngca/LngcaResult;", "result")
}

numbers <- function(object, method) {
  rJava::.jcall(object, "[D", method)
}

# Java hands matrices over row by row.
matrix_of <- function(outcome, method, columns) {
  matrix(numbers(outcome, method), ncol = columns, byrow = TRUE)
}
