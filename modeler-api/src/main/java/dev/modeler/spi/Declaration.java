package dev.modeler.spi;

/**
 * Something that a model states beyond linear rows and whole numbers: a function, a conditional
 * constraint, a special ordered set, a semi-continuous variable or a quadratic objective. The
 * reduction layer replaces them or refuses the model, so a backend that implements only this
 * package never sees one. Only a model creates them.
 */
public interface Declaration {
  /**
   * {@return a clause for messages, such as {@code Constraint 'batch' is conditional}}
   *
   * @param program the program that has this declaration
   */
  String describe(LinearProgram program);
}
