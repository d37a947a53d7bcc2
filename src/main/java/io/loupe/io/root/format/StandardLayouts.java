package io.loupe.io.root.format;

import static io.loupe.io.root.format.MemberReader.ANY;
import static io.loupe.io.root.format.MemberReader.COUNTED_ARRAY;
import static io.loupe.io.root.format.MemberReader.OBJECT;
import static io.loupe.io.root.format.MemberReader.OBJECT_POINTER;
import static io.loupe.io.root.format.MemberReader.OWNED_OBJECT;
import static io.loupe.io.root.format.MemberReader.STRING;

import io.loupe.io.root.format.StreamerInfo.Member;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The members of ROOT's own classes, as far as they are needed, for files that do not describe
 * them. Some writers leave out the leaves, and ROOT can lose the rest when it updates a file.
 */
final class StandardLayouts {
  private static final int SHORT = 2;
  private static final int INT = 3;
  private static final int DOUBLE = 8;
  private static final int BOOL = 18;

  /** A member of no known type, at which a reader passes over the rest of the class. */
  private static final Member REST = new Member("", false, 0, "", 0, "");

  private static final List<Member> NAMED = join(bases("TObject"), each(STRING, "fName", "fTitle"));

  private static final List<Member> LEAF =
      join(
          bases("TNamed"),
          each(INT, "fLen", "fLenType", "fOffset"),
          each(BOOL, "fIsRange", "fIsUnsigned"),
          each(OBJECT_POINTER, "fLeafCount"));

  private static final List<Member> AXIS =
      join(
          bases("TNamed", "TAttAxis"),
          each(INT, "fNbins"),
          each(DOUBLE, "fXmin", "fXmax"),
          objects(ANY, "TArrayD", "fXbins"),
          each(INT, "fFirst", "fLast"),
          each(SHORT, "fBits2"),
          each(BOOL, "fTimeDisplay"),
          each(STRING, "fTimeFormat"),
          each(OBJECT_POINTER, "fLabels"),
          List.of(REST));

  private static final List<Member> HISTOGRAM =
      join(
          bases("TNamed", "TAttLine", "TAttFill", "TAttMarker"),
          each(INT, "fNcells"),
          objects(OBJECT, "TAxis", "fXaxis", "fYaxis", "fZaxis"),
          each(SHORT, "fBarOffset", "fBarWidth"),
          each(DOUBLE, "fEntries", "fTsumw", "fTsumw2", "fTsumwx", "fTsumwx2"),
          each(DOUBLE, "fMaximum", "fMinimum", "fNormFactor"),
          objects(ANY, "TArrayD", "fContour", "fSumw2"),
          each(STRING, "fOption"),
          objects(OWNED_OBJECT, "TList", "fFunctions"),
          each(INT, "fBufferSize"),
          List.of(
              new Member("fBuffer", false, COUNTED_ARRAY + DOUBLE, "", 0, "fBufferSize"), REST));

  private StandardLayouts() {}

  /** Returns nothing for a version whose layout has not been seen. */
  static Optional<List<Member>> of(String className, int version) {
    if (className.matches("TLeaf[A-Z]")) {
      return within(version, 1, 1, List.of(Member.base("TLeaf"), REST));
    }
    if (className.matches("TH[12][CSILFD]")) {
      return within(
          version, 0, 4, bases(className.substring(0, 3), "TArray" + className.charAt(3)));
    }
    return switch (className) {
      case "TNamed" -> within(version, 1, 1, NAMED);
      case "TObjString" -> within(version, 1, 1, join(bases("TObject"), each(STRING, "fString")));
      case "TLeaf" -> within(version, 2, 2, LEAF);
      case "TAxis" -> within(version, 9, 10, AXIS);
      case "TH1" -> within(version, 6, 8, HISTOGRAM);
      case "TH2" -> within(version, 3, 5, List.of(Member.base("TH1"), REST));
      default -> Optional.empty();
    };
  }

  private static Optional<List<Member>> within(
      int version, int first, int last, List<Member> members) {
    return Optional.of(members).filter(known -> version >= first && version <= last);
  }

  private static List<Member> bases(String... names) {
    return Arrays.stream(names).map(Member::base).toList();
  }

  private static List<Member> each(int type, String... names) {
    return objects(type, "", names);
  }

  private static List<Member> objects(int type, String typeName, String... names) {
    return Arrays.stream(names)
        .map(name -> new Member(name, false, type, typeName, 0, ""))
        .toList();
  }

  @SafeVarargs
  private static List<Member> join(List<Member>... parts) {
    Stream.Builder<Member> all = Stream.builder();
    for (List<Member> part : parts) {
      part.forEach(all);
    }
    return all.build().toList();
  }
}
