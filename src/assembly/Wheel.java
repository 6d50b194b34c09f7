import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Packs the Python module and the jar as a wheel, so that the build needs no Python. Maven runs it
 * from the project's root, with the jar and the version.
 */
final class Wheel {
  /** One time for all entries, so that a build can be repeated byte for byte. */
  private static final LocalDateTime TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

  private Wheel() {}

  public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
    Path jar = Path.of(args[0]);
    String version = args[1].replace("-SNAPSHOT", ".dev0");
    String info = "weir-" + version + ".dist-info/";
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (Path file : list("src/main/python/weir", ".*\\.py|py\\.typed")) {
      files.put("weir/" + file.getFileName(), Files.readAllBytes(file));
    }
    for (Path file : list("conf", ".*\\.(options|properties)")) {
      files.put("weir/conf/" + file.getFileName(), Files.readAllBytes(file));
    }
    files.put("weir/weir.jar", Files.readAllBytes(jar));
    for (Path file : list("src/main/python/dist-info", "METADATA|WHEEL|entry_points\\.txt")) {
      String text = Files.readString(file).replace("${project.version}", version);
      files.put(info + file.getFileName(), text.getBytes(StandardCharsets.UTF_8));
    }
    files.put(info + "RECORD", record(files, info + "RECORD"));

    Path wheel = jar.resolveSibling("weir-" + version + "-py3-none-any.whl");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(wheel))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(TIME);
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
  }

  /** Returns the list of the wheel's files, with their digests and sizes, that installers check. */
  private static byte[] record(Map<String, byte[]> files, String name)
      throws NoSuchAlgorithmException {
    StringBuilder lines = new StringBuilder();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(file.getValue());
      String text = Base64.getUrlEncoder().withoutPadding().encodeToString(digest);
      lines.append(file.getKey() + ",sha256=" + text + "," + file.getValue().length + "\n");
    }
    return (lines + name + ",,\n").getBytes(StandardCharsets.UTF_8);
  }

  private static List<Path> list(String folder, String names) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.filter(file -> file.getFileName().toString().matches(names)).sorted().toList();
    }
  }
}
