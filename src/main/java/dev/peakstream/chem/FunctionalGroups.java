package dev.peakstream.chem;

import java.util.List;

/** The groups that decide a compound's charge and polarity on a column. */
final class FunctionalGroups {
  private static final String AMINE = "!$(N-[#6,#16,#15]=[O,S,N]);!$(N-a);!$(N-[#7,#8])";

  static final List<String> SMARTS =
      List.of(
          "[#6]",
          "[#7]",
          "[#8]",
          "[#15]",
          "[#16]",
          "[F]",
          "[Cl,Br,I]",
          "a",
          "[R;A]",
          "[R2,R3]",
          "[!#6;R]",
          "[NX3;H2;" + AMINE + "]", // primary amine
          "[NX3;H1;" + AMINE + "]", // secondary amine
          "[NX3;H0;+0;" + AMINE + "]", // tertiary amine
          "[NX3;+0;" + AMINE + "]", // any aliphatic amine
          "[+;!$(*~[-])]", // permanent cation
          "[$([NX3;+0;"
              + AMINE
              + "]),$([+;!$(*~[-])]),$([NX2;!$(N-[#7,#8,#16])]=[CX3][NX3;!$(NC=O)])]", // any strong
          // base
          "[NX3;!$(NC=O);!$(NS=O)]-a", // aniline
          "[NX2]=[CX3][NX3]", // amidine
          "[NX2]=C([NX3])[NX3]", // guanidine
          "[nX2;r6]", // pyridine
          "[nX2;r5]", // azole
          "[nX2]c[nX3]", // imidazole
          "[nX2]c-[NX3]", // aminopyridine
          "[nH]", // pyrrole
          "c=O", // ring carbonyl
          "[NX3][CX3]=O", // amide
          "[NX3;H2][CX3]=O", // primary amide
          "[NX3;H1][CX3]=O", // secondary amide
          "[NX3]C(=O)[NX3,OX2]", // urea or carbamate
          "O=C[NX3]C=O", // imide
          "[NX3]S(=O)=O", // sulfonamide
          "[N+](=O)[O-]", // nitro
          "[#7+;!$(N=O)][O-]", // N-oxide
          "C#N", // nitrile
          "[CX3](=O)[OH]", // carboxylic acid
          "[NX3;" + AMINE + "][CX4]C(=O)[OH]", // α-amino acid
          "[OH][PX4]", // phosphate
          "[OH][SX4]", // sulfate or sulfonate
          "[OH][$([#6,#15,#16]=O)]", // any acid
          "[OH][CX4]", // alcohol
          "[OH]c", // phenol
          "[OH][CX4][CX4][OH]", // diol
          "[OX2;R][CX4;R][OX2,#7]", // sugar ring
          "[#6][CX3](=O)[OX2][#6]", // ester
          "[#6][CX3](=O)[#6]", // ketone
          "[CX3H1]=O", // aldehyde
          "[OX2]([#6;!$(C=O)])[#6;!$(C=O)]", // ether
          "[SX2]", // thiol or sulfide
          "[#6][SX3,SX4](=O)[#6]", // sulfoxide or sulfone
          "C=C", // alkene
          "C(F)(F)F", // trifluoromethyl
          "[CH2;!R][CH2;!R][CH2;!R][CH2;!R]", // fatty chain
          "[#6;!$(*~[#7,#8,#15,#16])]", // carbon with no polar neighbour
          "[#7,#8;!H0]"); // hydrogen-bond donor

  private FunctionalGroups() {}
}
