package dev.peakstream.chem;

import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.graph.ConnectivityChecker;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IElement;
import org.openscience.cdk.interfaces.IPseudoAtom;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smiles.SmiFlavor;
import org.openscience.cdk.smiles.SmilesGenerator;
import org.openscience.cdk.smiles.SmilesParser;
import org.openscience.cdk.tools.manipulator.AtomContainerManipulator;

/**
 * A structure as the column sees it, in canonical SMILES: without counter-ions, isotope labels and
 * stereochemistry, and uncharged wherever a proton can do that. Every spelling of a compound has
 * the same skeleton.
 */
record Skeleton(String smiles) {
  private static final int MAX_CHARACTERS = 5_000;
  private static final int MAX_ATOMS = 250;
  private static final Set<String> SALT_METALS =
      Set.of("Li", "Na", "K", "Rb", "Cs", "Mg", "Ca", "Sr", "Ba");

  /** Throws {@link BadInputException} with the reason why the text gives no structure. */
  static Skeleton of(String text) {
    Limits.check("it", "characters", text.length(), MAX_CHARACTERS);
    try {
      IAtomContainer whole = parse(text);
      whole.setStereoElements(new ArrayList<>());
      whole.atoms().forEach(atom -> atom.setMassNumber(null));
      AtomContainerManipulator.suppressHydrogens(whole);
      removeSaltMetals(whole);
      IAtomContainer parent = parent(whole);
      Limits.check("it", "heavy atoms", parent.getAtomCount(), MAX_ATOMS);
      for (IAtom atom : parent.atoms()) {
        if (atom instanceof IPseudoAtom) {
          throw new BadInputException("it has a wildcard atom");
        }
        separateNitroCharges(atom);
        neutralise(atom);
      }
      return new Skeleton(new SmilesGenerator(SmiFlavor.Canonical).create(parent));
    } catch (BadInputException e) {
      throw e;
    } catch (CDKException | RuntimeException e) {
      throw new BadInputException("it does not parse", e);
    }
  }

  /** A fresh copy, since descriptors write on the molecule that they are given. */
  IAtomContainer molecule() throws CDKException {
    return parse(smiles);
  }

  private static IAtomContainer parse(String text) throws CDKException {
    return new SmilesParser(SilentChemObjectBuilder.getInstance()).parseSmiles(text);
  }

  /** Also where the salt is drawn with a bond, as in CC(=O)O[Na]. */
  private static void removeSaltMetals(IAtomContainer molecule) {
    for (IAtom atom : AtomContainerManipulator.getAtomArray(molecule)) {
      if (SALT_METALS.contains(atom.getSymbol())) {
        molecule
            .getConnectedAtomsList(atom)
            .forEach(next -> next.setImplicitHydrogenCount(next.getImplicitHydrogenCount() + 1));
        molecule.removeAtom(atom);
      }
    }
  }

  /** The largest part, an organic one before any other. */
  private static IAtomContainer parent(IAtomContainer whole) {
    return StreamSupport.stream(
            ConnectivityChecker.partitionIntoMolecules(whole).atomContainers().spliterator(), false)
        .max(
            Comparator.comparing(Skeleton::isOrganic)
                .thenComparingInt(IAtomContainer::getAtomCount)
                .thenComparingDouble(AtomContainerManipulator::getMass))
        .orElseThrow(() -> new BadInputException("it has nothing but counter-ions"));
  }

  private static boolean isOrganic(IAtomContainer part) {
    return Stream.of(AtomContainerManipulator.getAtomArray(part))
        .anyMatch(atom -> atom.getAtomicNumber() == IElement.C);
  }

  /** Redraws N(=O)=O as [N+](=O)[O-]. */
  private static void separateNitroCharges(IAtom atom) {
    for (IBond bond : atom.bonds()) {
      if (atom.getAtomicNumber() == IElement.N
          && atom.getContainer().getBondOrderSum(atom) == 5
          && bond.getOrder() == IBond.Order.DOUBLE
          && bond.getOther(atom).getAtomicNumber() == IElement.O) {
        bond.setOrder(IBond.Order.SINGLE);
        atom.setFormalCharge(1);
        bond.getOther(atom).setFormalCharge(-1);
      }
    }
  }

  /** Quaternary ions keep their charge, and so do neighbours of opposite sign. */
  private static void neutralise(IAtom atom) {
    int charge = atom.getFormalCharge();
    boolean paired =
        atom.getContainer().getConnectedAtomsList(atom).stream()
            .anyMatch(next -> next.getFormalCharge() * charge < 0);
    if (!paired && atom.getImplicitHydrogenCount() >= charge) {
      atom.setImplicitHydrogenCount(atom.getImplicitHydrogenCount() - charge);
      atom.setFormalCharge(0);
    }
  }
}
