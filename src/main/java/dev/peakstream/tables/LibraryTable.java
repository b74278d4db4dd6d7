package dev.peakstream.tables;

import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Labels;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Role;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The library table: one compound in each row. */
public final class LibraryTable {
  public static final Shape SHAPE =
      Shape.of("library", "comp_id", "name", "mz", "rt", "smiles", "role");

  private LibraryTable() {}

  public static Library read(TableFile file, String libraryId) {
    return new Library(libraryId, Table.read(file, SHAPE, LibraryTable::compounds));
  }

  private static Collection<Compound> compounds(Table table) {
    Table.Column id = idColumn(table);
    Supplier<Compound> row = rows(table, id);
    Map<String, Compound> compounds = new HashMap<>();
    while (table.next()) {
      Compound compound = row.get();
      if (compounds.put(compound.id(), compound) != null) {
        throw table.error(
            id,
            Cells.quote(compound.id())
                + " occurs twice"
                + (statedId(table).isPresent()
                    ? ""
                    : "; 'import' makes a library of a list with several methods"));
      }
    }
    return compounds.values();
  }

  /** The column of ids, which a list of names lacks. */
  public static Table.Column statedId(Table table) {
    Table.Column id = table.optional("comp_id");
    return id.isPresent() ? id : table.optional("id");
  }

  private static Table.Column idColumn(Table table) {
    return statedId(table).isPresent() ? statedId(table) : table.required("comp_id");
  }

  /** Reads whichever row the table is at. */
  public static Supplier<Compound> rows(Table table, Table.Column id) {
    Table.Column name = table.optional("name");
    Table.Column mz = table.optional("mz");
    Table.Column rt =
        table.optional("rt").isPresent()
            ? table.optional("rt")
            : table.firstOf("expected_rt", "explicit_retention_time");
    Table.Column smiles = table.optional("smiles");
    Table.Column compoundClass = table.optional("compound_class");
    Table.Column chemId = table.optional("chem_id");
    Table.Column role = table.optional("role");
    return () -> {
      String stated = table.text(role);
      Compound compound =
          new Compound(
              table.id(id),
              optionalText(table, name),
              table.optionalNumber(mz),
              table.optionalRt(rt),
              optionalText(table, smiles),
              table.optionalLabel(compoundClass),
              table.optionalLabel(chemId),
              Cells.isMissing(stated) ? Role.TARGET : table.at(role, () -> role(stated)));
      if (compound.mz() <= 0) {
        throw table.error(mz, Cells.quote(table.text(mz)) + " is not a positive number");
      }
      return compound;
    };
  }

  private static Role role(String stated) {
    return Set.of("internalstandard", "is", "istd").contains(ColumnNames.key(stated))
        ? Role.STANDARD
        : Labels.parse(Role.class, stated);
  }

  private static String optionalText(Table table, Table.Column column) {
    String text = table.text(column);
    return Cells.isMissing(text) ? "" : text;
  }

  static OutputFiles.Content content(Library library) {
    return TableWriter.csv(
        List.of("comp_id", "name", "mz", "rt", "role"),
        out ->
            library
                .compounds()
                .forEach(
                    c ->
                        out.text(c.id())
                            .text(c.name())
                            .numbers(c.mz(), c.rt())
                            .text(c.role())
                            .endRow()));
  }
}
