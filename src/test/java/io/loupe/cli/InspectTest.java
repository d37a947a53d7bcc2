package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.io.root.OwnFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectTest {
  @TempDir Path folder;

  @Test
  void aDirectoryIsListedWithEveryCycle() {
    JsonNode objects = Cli.json("inspect", OwnFiles.path("classes.root:a dir")).get("objects");
    assertEquals(
        List.of("a dir/empty;1", "a dir/m_{T}: x;2", "a dir/m_{T}: x;1"),
        objects.valueStream().map(o -> o.get("path").asText() + ";" + o.get("cycle")).toList());
    assertTrue(Cli.run("inspect", OwnFiles.path("rntuple.root")).out().contains("RNTuple"));
  }

  @Test
  void bothTheFileAndThePathMayHoldColons() throws IOException {
    Path file = Files.createDirectory(folder.resolve("12:30")).resolve("a.root:b");
    Files.copy(OwnFiles.path("plain.root"), file);
    JsonNode found = Cli.json("inspect", Path.of(file + ":/a dir/m_{T}: x;1"));
    assertEquals("[1.0]", found.get("values").toString());
    assertEquals("TDirectory", Cli.json("inspect", file).get("class").asText());
  }

  @Test
  void theBinsAreWrittenWithTheirEdgesAndAFigure() throws IOException {
    assertEquals(0, Cli.run("inspect", OwnFiles.path("plain.root:TH2F"), "--out", folder).status());
    assertEquals(
        List.of("x_low,x_high,y_low,y_high,value,error", "1.0,10.0,-1.0,1.0,22.0," + Math.sqrt(22)),
        List.of(0, 4).stream().map(Files.readAllLines(folder.resolve("bins.csv"))::get).toList());
    assertTrue(Files.readString(folder.resolve("report.html")).contains("\"z\":[[11.0,21.0,31.0]"));
  }

  @ParameterizedTest
  @CsvSource({
    "classes.root:profile, is a TProfile, ProjectionX",
    "classes.root:cube, is a TH3F, unroll",
    "classes.root:graph, is a TGraph, fill a TH1",
    "classes.root:workspace, is a RooWorkspace, datacard",
    "rntuple.root:events, is an RNTuple, Snapshot",
    "classes.root:buffered, in its buffer, BufferEmpty",
    "classes.root:labeled, no object 'labeled', did you mean 'labelled'",
    "classes.root:a dr/empty, no object, did you mean 'a dir'",
    "classes.root:TH1F;3, no object, its cycles are [1]",
    "classes.root:TH1F/x, no object, is not a directory",
    "absent.root:h, absent.root does not exist, check the path"
  })
  void refusalsNameTheThingAndAWayForward(String address, String thing, String remedy) {
    Cli.run("inspect", OwnFiles.path(address)).assertRefused(thing, remedy);
  }
}
