package dev.peakstream.wire;

import dev.peakstream.lab.BadInputException;
import java.util.ArrayList;
import java.util.List;

/** A registry without a server. */
public final class MemoryRegistry implements SchemaRegistry {
  private final List<String> schemas = new ArrayList<>();

  @Override
  public int register(String subject, String schema) {
    if (!schemas.contains(schema)) {
      schemas.add(schema);
    }
    return schemas.indexOf(schema) + 1;
  }

  @Override
  public String schema(int id) {
    if (id < 1 || id > schemas.size()) {
      throw new BadInputException("no schema " + id);
    }
    return schemas.get(id - 1);
  }
}
