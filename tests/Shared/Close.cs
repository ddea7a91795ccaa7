namespace BirthModels.Tests;

internal static class Close
{
    public static void Relative(double expected, double actual, double tolerance, string what = "") =>
        Assert.True(
            expected.Equals(actual)
                || (double.IsFinite(expected) && Math.Abs(actual - expected) <= tolerance * Math.Abs(expected)),
            $"{what} expected {expected:R}, got {actual:R}: relative error {Math.Abs((actual / expected) - 1):E1} exceeds {tolerance:E0}"
        );

    public static void Absolute(double expected, double actual, double tolerance, string what = "") =>
        Assert.True(
            expected.Equals(actual) || Math.Abs(actual - expected) <= tolerance,
            $"{what} expected {expected:R}, got {actual:R}: error {Math.Abs(actual - expected):E1} exceeds {tolerance:E0}"
        );
}
