package dev.peakstream.cli;

import picocli.CommandLine.Command;

@Command(name = "irt", hidden = true)
final class IrtCommand {}
