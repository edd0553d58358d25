using System.IO.Compression;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Tests.Storage;

public class RecordTableTests(TestService service) : IClassFixture<TestService>
{
    private RecordTable<Note> Table => new(service.Get<StorageAccount>(), StorageNames.BatchTable);

    [Fact]
    public async Task UpdateAsync_ManyAtOnce_LosesNone()
    {
        await Task.WhenAll(
            Enumerable.Range(0, 12).Select(_ => Table.UpdateAsync("race", "key", note => new Note(note?.Text + "x"), default)));

        Assert.Equal(12, (await Table.FindAsync("race", "key", default))!.Text.Length);
    }

    [Fact]
    public async Task PutAsync_LargerThanOneProperty_ReadsBackWhole()
    {
        var note = new Note(new Random(1).GetHexString(400_000));
        await Table.PutAsync("large", "key", note, default);

        Assert.Equal(note, await Table.FindAsync("large", "key", default));
    }

    [Fact]
    public async Task PageAsync_FollowingTheCursor_GivesEachRecordOnce()
    {
        await Task.WhenAll("abcd".Select(letter => Table.PutAsync("paged", $"{letter}", new Note($"{letter}"), default)));

        var first = await Table.PageAsync("paged", default, new PageRequest(2), default);
        var second = await Table.PageAsync("paged", default, new PageRequest(2, first.Next), default);

        Assert.Equal("abcd", string.Concat(first.Items.Concat(second.Items).Select(note => note.Text)));
        Assert.Null(second.Next);
    }

    [Fact]
    public void Unpack_ALaterFormat_IsRefusedRatherThanMisread()
    {
        using var bytes = new MemoryStream();

        using (var zipped = new GZipStream(bytes, CompressionMode.Compress, leaveOpen: true))
        {
            zipped.Write("""{"format":2,"value":{"text":"new"}}"""u8);
        }

        Assert.Contains(
            "Upgrade",
            Assert.Throws<InvalidDataException>(() => StoredJson.Unpack<Note>(new MemoryStream(bytes.ToArray()))).Message);
    }

    private sealed record Note(string Text);
}
