package dev.peakstream.tables;

import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Labels;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Role;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The library table: one compound in each row. */
public final class LibraryTable {
  private static final Shape SHAPE =
      Shape.of("library", "comp_id", "name", "mz", "rt", "smiles", "role");

  private LibraryTable() {}

  public static Library read(TableFile file, String libraryId) {
    return new Library(libraryId, Table.read(file, SHAPE, LibraryTable::compounds));
  }

  private static Collection<Compound> compounds(Table table) {
    Table.Column id =
        !table.optional("comp_id").isPresent() && table.optional("id").isPresent()
            ? table.optional("id")
            : table.required("comp_id");
    Table.Column name = table.optional("name");
    Table.Column mz = table.optional("mz");
    Table.Column rt = table.optional(table.optional("rt").isPresent() ? "rt" : "expected_rt");
    Table.Column smiles = table.optional("smiles");
    Table.Column compoundClass = table.optional("compound_class");
    Table.Column chemId = table.optional("chem_id");
    Table.Column role = table.optional("role");
    Map<String, Compound> compounds = new HashMap<>();
    while (table.next()) {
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
              Cells.isMissing(stated)
                  ? Role.TARGET
                  : table.at(role, () -> Labels.parse(Role.class, stated)));
      if (compound.mz() <= 0) {
        throw table.error(mz, Cells.quote(table.text(mz)) + " is not a positive number");
      } else if (compounds.put(compound.id(), compound) != null) {
        throw table.error(id, Cells.quote(compound.id()) + " occurs twice");
      }
    }
    return compounds.values();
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
