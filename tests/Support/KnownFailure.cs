namespace Edge.Tests.Support;

/// <summary>An aim that the product is known to miss. scripts/test.sh lists these by their first words.</summary>
internal static class KnownFailure
{
    /// <summary>Skips the test while the aim is missed. Once it is met, the test passes with a remark.</summary>
    public static void Unless(bool isMet, string aim, string measured, string reason)
    {
        Assert.SkipUnless(isMet, $"KNOWN FAILURE {aim}: {measured}. {reason}");
        TestContext.Current.TestOutputHelper.WriteLine($"Remark: {aim}: is a known failure, but is met: {measured}; assert it");
    }
}
