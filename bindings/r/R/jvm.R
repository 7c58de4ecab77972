jvm <- new.env()

# Starts the JVM when it is first needed, so that options(java.parameters) can still be set.
start_jvm <- function() {
  if (!is.null(jvm$process)) {
    if (jvm$process != Sys.getpid()) {
      fail("a process that was forked after the JVM started cannot fit; use a socket cluster")
    }
    return(invisible())
  }
  folder <- system.file("java", package = "lngca", mustWork = TRUE)
  shared <- grep("^#", readLines(file.path(folder, "jvm.options")), value = TRUE, invert = TRUE)
  # This limit is rJava's default, and too low for a recording.
  own <- setdiff(getOption("java.parameters"), "-Xmx512m")
  extra <- scan(text = Sys.getenv("LNGCA_JAVA_OPTS"), what = "", quiet = TRUE)
  rJava::.jinit(parameters = c(shared, own, extra))
  version <- rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
  if (as.numeric(version) < 17) {
    fail(paste0("Java 17 or later is needed, but R uses ", version, "; see R CMD javareconf"))
  }
  further <- strsplit(Sys.getenv("LNGCA_CLASSPATH"), .Platform$path.sep, fixed = TRUE)[[1]]
  rJava::.jaddClassPath(c(list.files(folder, "\\.jar$", full.names = TRUE), further))
  jvm$process <- Sys.getpid()
}

fail <- function(message, class = NULL, code = "other", options = character()) {
  stop(errorCondition(message, code = code, options = options, class = c(class, "lngca_error")))
}

refuse <- function(...) {
  fail(paste0(...), "lngca_input_error", "invalid-input")
}

# The R functions' own warnings are all about an argument that has no effect.
caution <- function(..., code = "option-ignored", options = character()) {
  warning(warningCondition(paste0(...), code = code, options = options, class = "lngca_warning"))
}
