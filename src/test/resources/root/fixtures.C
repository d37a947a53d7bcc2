// Writes the test files that come from ROOT itself (6.40): root -l -b -q fixtures.C
#include <ROOT/RNTupleModel.hxx>
#include <ROOT/RNTupleWriter.hxx>

// 100 entries of every kind of branch, in baskets of 256 bytes.
void fill(TTree &tree) {
  Bool_t b; Char_t i1; UChar_t u1; Short_t i2; UShort_t u2; Int_t i4; UInt_t u4;
  Long64_t i8; ULong64_t u8; Long_t g; Float_t f4; Double_t f8;
  Float16_t half = 1; Double32_t packed = 1;
  struct { float a; int b; } list{1, 2};
  float array[3] = {1, 2, 3};
  char text[] = "abc";
  std::vector<float> vector{1, 2};
  auto split = new TNamed("name", "title");
  int k;
  tree.Branch("b", &b, "b/O");
  tree.Branch("i1", &i1, "i1/B");
  tree.Branch("u1", &u1, "u1/b");
  tree.Branch("i2", &i2, "i2/S");
  tree.Branch("u2", &u2, "u2/s");
  tree.Branch("i4", &i4, "i4/I");
  tree.Branch("u4", &u4, "u4/i");
  tree.Branch("i8", &i8, "i8/L");
  tree.Branch("u8", &u8, "u8/l");
  tree.Branch("long", &g, "long/G");
  tree.Branch("f4", &f4, "f4/F");
  tree.Branch("f8", &f8, "f8/D");
  tree.Branch("k", &k, "k/I");
  tree.Branch("half", &half, "half/f");
  tree.Branch("packed", &packed, "packed/d[0,100,16]");
  tree.Branch("list", &list, "a/F:b/I");
  tree.Branch("fixed", array, "fixed[3]/F");
  tree.Branch("jagged", array, "jagged[k]/F");
  tree.Branch("text", text, "text/C");
  tree.Branch("vector", &vector);
  tree.Branch("split", &split, 32000, 99);
  for (auto name : {"i4", "u4", "i8", "f4", "f8"}) tree.SetBasketSize(name, 256);
  for (int i = 0; i < 100; i++) {
    b = i % 2; i1 = -i; u1 = 150 + i; i2 = -300 * i; u2 = 40000 + i; i4 = -100000 * i;
    u4 = 3000000000u + i; i8 = g = -10000000000LL * i; u8 = (1ULL << 63) + 4096ULL * i;
    f4 = i / 10.f; f8 = i / 4.; k = i % 3;
    tree.Fill();
  }
  tree.ResetBranchAddresses();
}

template <class H> void line(const char *name) {
  H h(name, "line;mass;events", 3, 0, 3);
  double cells[] = {7, 1, -2, 100, 2};
  for (int i = 0; i < 5; i++) h.SetBinContent(i, cells[i]);
  h.Write();
}

template <class H> void plane(const char *name) {
  double x[] = {0, 1, 10};
  H h(name, "plane;x;y", 2, x, 3, -3, 3);
  for (int i = 1; i <= 2; i++)
    for (int j = 1; j <= 3; j++) h.SetBinContent(i, j, 10 * j + i);
  h.Write();
}

void labelled() {
  TH1D h("labelled", "", 3, 0, 3);
  h.GetXaxis()->SetBinLabel(3, "mumu");
  h.GetXaxis()->SetBinLabel(1, "ee");
  h.Fill(0.5, 2);
  h.Fill(0.5, 3);
  h.Write();
}

void cycles(TFile &file) {
  auto directory = file.mkdir("a dir");
  directory->mkdir("empty");
  directory->cd();
  TH1D h("m_{T}: x", "", 1, 0, 1);
  h.Fill(0.5); h.Write();
  h.Fill(0.5); h.Write();
  file.cd();
}

void fixtures() {
  {
    TFile file("classes.root", "RECREATE");
    line<TH1C>("TH1C"); line<TH1S>("TH1S"); line<TH1I>("TH1I");
    line<TH1L>("TH1L"); line<TH1F>("TH1F"); line<TH1D>("TH1D");
    plane<TH2C>("TH2C"); plane<TH2S>("TH2S"); plane<TH2I>("TH2I");
    plane<TH2L>("TH2L"); plane<TH2F>("TH2F"); plane<TH2D>("TH2D");
    labelled();
    cycles(file);
    { TH1D h("buffered", "", 3, 0, 3); h.SetBuffer(10); h.Fill(1); h.Write(); h.BufferEmpty(0); h.Write("emptied"); }
    TProfile("profile", "", 2, 0, 1).Write();
    TH3F("cube", "", 1, 0, 1, 1, 0, 1, 1, 0, 1).Write();
    TGraph(2).Write("graph");
    RooWorkspace("workspace").Write();
    float x = 1;
    { TNtuple t("ntuple", "", "x:y"); t.Fill(1, 2); t.Fill(3, 4); t.Write(); }
    { TTree t("empty", ""); t.Branch("x", &x); t.Write(); }
    { TTree t("uneven", ""); t.Branch("x", &x); t.Fill(); t.Branch("late", &x); t.Fill(); t.Write(); }
    { TTree t("flushed", ""); fill(t); t.Write(); }
    { TTree t("unflushed", ""); fill(t); file.WriteTObject(&t); }
    { TTree t("resident", ""); t.SetDirectory(nullptr); fill(t); file.WriteTObject(&t); }
  }
  { // Not compressed, so that damage reaches the objects.
    TFile file("plain.root", "RECREATE", "", 0);
    plane<TH2F>("TH2F");
    labelled();
    cycles(file);
    TTree t("unflushed", ""); fill(t); file.WriteTObject(&t);
  }
  {
    auto model = ROOT::RNTupleModel::Create();
    model->MakeField<float>("x");
    ROOT::RNTupleWriter::Recreate(std::move(model), "events", "rntuple.root")->Fill();
  }
  { // Two copies of a file that is still being written.
    TFile file("open.root", "RECREATE");
    TTree t("events", "");
    double x = 1;
    t.Branch("x", &x, 256);
    for (auto copy : {"unclosed.root", "autosaved.root"}) {
      for (int i = 0; i < 100; i++) t.Fill();
      file.Flush();
      gSystem->CopyFile("open.root", copy, true);
      t.AutoSave("SaveSelf");
    }
    gSystem->Unlink("open.root");
  }
}
