package dev.peakstream.tables;

import dev.peakstream.lab.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;

/** Says why a file cannot be used. */
public final class FileErrors {
  private FileErrors() {}

  public static BadInputException unreadable(Path path, IOException cause) {
    return new BadInputException(path + ": cannot be read: " + describe(path, cause), cause);
  }

  static String describe(Path path, IOException cause) {
    if (Files.isDirectory(path)) {
      return "it is a directory";
    } else if (cause instanceof NoSuchFileException) {
      return "no such file";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof EOFException || cause instanceof ZipException) {
      return "it is cut off or damaged";
    } else if (cause instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return String.valueOf(cause.getMessage());
  }
}
