package io.loupe.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ForecastTest {
  private final Forecast forecast = new Forecast(1000, "toys");

  @Test
  void betweenTheEndsOfTasksTheShareGrowsAndTheRateHolds() {
    forecast.note(10, 200);
    assertEquals("20% of 1000 toys, 20 a second, 40 s left", forecast.describe());
    forecast.note(15, 200);
    assertEquals("30% of 1000 toys, 20 a second, 35 s left", forecast.describe());
  }

  @Test
  void aSlowStartIsForgotten() {
    forecast.note(10, 1);
    forecast.note(20, 501);
    assertEquals("50% of 1000 toys, 50 a second, 10 s left", forecast.describe());
  }

  @Test
  void aStalledJobIsNotShownAsMoving() {
    forecast.note(5, 0);
    assertEquals("none of 1000 toys reported after 5 s", forecast.describe());
    forecast.note(10, 200);
    forecast.note(70, 200);
    assertEquals("40% of 1000 toys, and no news for 60 s", forecast.describe());
  }

  @Test
  void toysCountedTwiceAfterARetryDoNotPassTheEnd() {
    forecast.note(10, 1200);
    assertEquals("99% of 1000 toys, 100 a second, 0 s left", forecast.describe());
  }
}
