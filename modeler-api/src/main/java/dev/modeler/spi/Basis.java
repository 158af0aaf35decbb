package dev.modeler.spi;

/**
 * The status of each column and row in a basic solution. Immutable.
 *
 * <p>In a result, as many are basic as there are rows. As a {@linkplain Request#start() start} it
 * is a hint that dates from before an edit: it may have too many or too few basic members, be
 * singular, or name a bound that is infinite.
 */
public final class Basis {
  private final BasisStatus[] columns;
  private final BasisStatus[] rows;

  private Basis(BasisStatus[] columns, BasisStatus[] rows) {
    this.columns = columns;
    this.rows = rows;
  }

  /**
   * {@return a basis with a copy of these statuses}
   *
   * @param columns the status of each column
   * @param rows the status of each row's activity
   */
  public static Basis of(BasisStatus[] columns, BasisStatus[] rows) {
    return new Basis(columns.clone(), rows.clone());
  }

  /** {@return the number of columns} */
  public int columnCount() {
    return columns.length;
  }

  /** {@return the number of rows} */
  public int rowCount() {
    return rows.length;
  }

  /**
   * {@return the status of a column}
   *
   * @param column its index
   */
  public BasisStatus column(int column) {
    return columns[column];
  }

  /**
   * {@return the status of a row's activity}
   *
   * @param row its index
   */
  public BasisStatus row(int row) {
    return rows[row];
  }
}
