namespace Windcast.Functions.Tests.Dashboard;

/// <summary>The tests that share one browser, one after another.</summary>
[CollectionDefinition(nameof(InBrowser))]
public sealed class InBrowser : ICollectionFixture<Chromium>;
