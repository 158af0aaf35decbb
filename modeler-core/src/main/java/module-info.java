/** The solver and the file readers. */
@SuppressWarnings("module") // dev.modeler.ortools is compiled after this module.
module dev.modeler.core {
  requires transitive dev.modeler.api;
  requires transitive org.apache.commons.numbers.fraction;

  exports dev.modeler.analysis;
  exports dev.modeler.backend;
  exports dev.modeler.io;
  exports dev.modeler.textbook;
  exports dev.modeler.core.engine to
      dev.modeler.ortools;
  exports dev.modeler.core.linalg.sparse to
      dev.modeler.ortools;
  exports dev.modeler.core.lp to
      dev.modeler.ortools;

  provides dev.modeler.internal.Engine with
      dev.modeler.core.engine.CheckedEngine;
}
