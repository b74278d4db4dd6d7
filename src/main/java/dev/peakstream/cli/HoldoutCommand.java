package dev.peakstream.cli;

import picocli.CommandLine.Command;

@Command(name = "holdout", hidden = true)
final class HoldoutCommand {}
