package io.loupe.io.root;

import io.loupe.io.text.Suggest;

/** Says what to do with an object that is not of the class that was wanted. */
final class OtherClasses {
  private OtherClasses() {}

  /** Returns the end of a sentence that begins with the object's name. */
  static String refusal(String className, String wanted) {
    String shown = className.contains("RNTuple") ? "RNTuple" : className;
    String name = shown.matches("[\\w:]{1,60}") ? shown : Suggest.quote(shown);
    return "is %s %s, not %s; %s"
        .formatted(name.equals("RNTuple") ? "an" : "a", name, wanted, remedy(shown));
  }

  private static String remedy(String className) {
    if (className.equals("RooWorkspace")) {
      return "Loupe reads no RooFit model, so give the datacard or HistFactory XML that it was made"
          + " from, or save its shapes as TH1 with createHistogram";
    }
    if (className.startsWith("Roo")) {
      return "Loupe reads no RooFit object, so save it as a TH1 with createHistogram";
    }
    if (className.equals("RNTuple")) {
      return "write its columns to a TTree with RDataFrame's Snapshot or uproot's mktree, or to"
          + " Parquet";
    }
    if (className.startsWith("TProfile")) {
      return "its bins hold means and not counts, so save the histogram that you mean, as"
          + " ProjectionX makes it";
    }
    if (className.matches("TH3.|THn.*|TH2Poly")) {
      return "project or unroll it into a TH1 or a TH2";
    }
    if (className.matches("TGraph.*|TF[123]|TEfficiency")) {
      return "fill a TH1 with its values, and save that";
    }
    if (className.matches("TCanvas|THStack|TList|TObjArray|TFolder")) {
      return "write each histogram in it to the file under its own name";
    }
    if (className.equals("TChain")) {
      return "it holds only the names of files, so give those files, or their directory";
    }
    if (className.startsWith("TDirectory")) {
      return "name an object in it, as `inspect` lists them";
    }
    return "name another object, as `inspect` lists them";
  }
}
