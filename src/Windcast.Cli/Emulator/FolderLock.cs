namespace Windcast.Cli.Emulator;

internal static class FolderLock
{
    /// <summary>
    /// Waits until no other process or thread holds the folder. The operating system releases the lock if this process dies.
    /// </summary>
    public static async Task<IDisposable> TakeAsync(string folder, CancellationToken cancellation)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, "lock");

        while (true)
        {
            try
            {
                return File.Open(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                await Task.Delay(100, cancellation);
            }
        }
    }
}
