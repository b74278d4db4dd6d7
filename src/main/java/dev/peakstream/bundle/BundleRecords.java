package dev.peakstream.bundle;

import dev.peakstream.avro.StoredAnchoredModel;
import dev.peakstream.avro.StoredBundle;
import dev.peakstream.avro.StoredCompound;
import dev.peakstream.avro.StoredGroupModel;
import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Labels;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Role;
import dev.peakstream.rt.AnchoredModel;
import dev.peakstream.rt.GroupModel;
import dev.peakstream.rt.Presence;
import dev.peakstream.wire.SettingsRecords;
import java.util.List;
import java.util.TreeMap;

/** Maps a bundle to its Avro record. Maps are sorted, so that equal bundles have equal ids. */
final class BundleRecords {
  private BundleRecords() {}

  static StoredBundle write(Bundle bundle) {
    return new StoredBundle(
        bundle.library().id(),
        bundle.library().compounds().stream()
            .map(
                c ->
                    new StoredCompound(
                        c.id(),
                        c.name(),
                        c.mz(),
                        c.rt(),
                        c.smiles(),
                        c.compoundClass(),
                        c.chemId(),
                        c.role().toString()))
            .toList(),
        SettingsRecords.write(bundle.settings()),
        bundle.model() instanceof AnchoredModel anchored
            ? AnchoredModelRecords.write(anchored)
            : GroupModelRecords.write((GroupModel) bundle.model()),
        new TreeMap<>(bundle.presence().chances()),
        new TreeMap<>(bundle.figures()),
        bundle.warnings(),
        LearnedRecords.write(bundle.learned()));
  }

  static Bundle read(StoredBundle stored) {
    List<Compound> compounds =
        stored.getCompounds().stream()
            .map(
                c ->
                    new Compound(
                        c.getCompId(),
                        c.getName(),
                        c.getMz(),
                        c.getRt(),
                        c.getSmiles(),
                        c.getCompoundClass(),
                        c.getChemId(),
                        Labels.parse(Role.class, c.getRole())))
            .toList();
    return new Bundle(
        new Library(stored.getLibraryId(), compounds),
        stored.getModel() instanceof StoredAnchoredModel anchored
            ? AnchoredModelRecords.read(anchored)
            : GroupModelRecords.read((StoredGroupModel) stored.getModel()),
        new Presence(stored.getPresence()),
        SettingsRecords.read(stored.getSettings()),
        new TreeMap<>(stored.getFigures()),
        List.copyOf(stored.getWarnings()),
        LearnedRecords.read(stored.getLearned()));
  }
}
