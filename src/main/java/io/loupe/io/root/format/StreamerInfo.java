package io.loupe.io.root.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A file's own account of the members of its classes, at each version that it holds. */
public final class StreamerInfo {
  private static final int MOST_MEMBERS = 1000;

  /**
   * A member or a base class.
   *
   * @param type a number of ROOT's {@code TVirtualStreamerInfo::EReadWrite}
   * @param length of an array of fixed size
   * @param counter the member that holds the length of any other array
   */
  record Member(
      String name, boolean isBase, int type, String typeName, int length, String counter) {
    static Member base(String name) {
      return new Member(name, true, 0, "", 0, "");
    }
  }

  private record Version(String className, int number) {}

  private final Map<Version, Streamed> unread = new HashMap<>();
  private final Map<Version, List<Member>> layouts = new HashMap<>();

  /** Finds the classes. Their members are read when they are first needed. */
  public StreamerInfo(RecordFile file, FileHeader header) {
    if (header.streamerInfo() == 0) {
      return;
    }
    Origin origin = file.origin("its streamer info");
    Key key = Key.read(file.keyAt(header.streamerInfo(), origin));
    for (Streamed info : Streamed.of(file, key, origin).items()) {
      if (info.className().equals("TStreamerInfo")) {
        Cursor in = info.bytes();
        ClassHeader.read(in);
        String className = ClassHeader.readTNamed(in);
        in.skip(4); // the checksum
        Version version = new Version(className, in.int32());
        info.pointer(in).ifPresent(members -> unread.putIfAbsent(version, members));
      }
    }
  }

  Optional<List<Member>> members(String className, int version) {
    Version wanted = new Version(className, version);
    return Optional.ofNullable(unread.get(wanted))
        .map(list -> layouts.computeIfAbsent(wanted, absent -> layout(list)))
        .or(() -> StandardLayouts.of(className, version));
  }

  private static List<Member> layout(Streamed list) {
    List<Streamed> elements = list.items();
    list.origin().require(elements.size() <= MOST_MEMBERS, "a class has too many members");
    return elements.stream().map(StreamerInfo::member).toList();
  }

  private static Member member(Streamed element) {
    Cursor in = element.bytes();
    ClassHeader.read(in);
    if (element.className().equals("TStreamerSTLstring")) {
      ClassHeader.read(in); // its base, TStreamerSTL
    }
    ClassHeader common = ClassHeader.read(in);
    String name = ClassHeader.readTNamed(in);
    int type = in.int32();
    in.skip(4); // the size in memory
    int length = in.int32();
    in.skip(4); // the number of dimensions
    in.skip(4L * (common.version() == 1 ? in.int32() : 5)); // their sizes
    String typeName = in.string();
    String counter = "";
    if (element.className().equals("TStreamerBasicPointer")) {
      in.skipTo(common.end());
      in.skip(4); // the version of the counter's class
      counter = in.string();
    }
    return new Member(
        name, element.className().equals("TStreamerBase"), type, typeName, length, counter);
  }
}
