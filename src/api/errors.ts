// What a client needs to recognise a failure, and to report its own in the same form.
export {
  errorCode,
  errorMessage,
  fileError,
  MkchlogError,
  withFileError,
} from "../core/diagnostics/error.js";
