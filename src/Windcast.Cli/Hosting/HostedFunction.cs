using System.Reflection;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Extensions.Abstractions;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;
using Windcast.Functions;

namespace Windcast.Cli.Hosting;

/// <summary>One function of the deployed app, found by its attributes as Azure finds it.</summary>
/// <param name="Input">The parameter that carries the trigger.</param>
internal sealed record HostedFunction(string Name, MethodInfo Method, ParameterInfo Input, Attribute Trigger)
{
    public static IReadOnlyList<HostedFunction> All { get; } =
    [
        .. from type in typeof(ServiceRegistration).Assembly.GetTypes()
           from method in type.GetMethods()
           let function = method.GetCustomAttribute<FunctionAttribute>()
           where function is not null
           let input = method.GetParameters()[0]
           select new HostedFunction(
               function.Name, method, input, input.GetCustomAttributes().OfType<TriggerBindingAttribute>().Single()),
    ];

    public static IEnumerable<(HostedFunction Function, TTrigger Trigger)> With<TTrigger>()
        where TTrigger : Attribute =>
        All.Where(function => function.Trigger is TTrigger).Select(function => (function, (TTrigger)function.Trigger));

    /// <summary>Calls it on a new instance of its class, and gives what it returned, if anything.</summary>
    /// <param name="getValue">Gives the other parameters by name, as a route does.</param>
    public async Task<object?> InvokeAsync(
        IServiceProvider services, object? input, CancellationToken cancellation, Func<string, object?>? getValue = null)
    {
        var arguments = Array.ConvertAll(Method.GetParameters(), parameter => parameter switch
        {
            { Position: 0 } => input,
            _ when parameter.ParameterType == typeof(CancellationToken) => cancellation,
            _ when parameter.ParameterType == typeof(DurableTaskClient) => services.GetRequiredService<DurableTaskClient>(),
            _ => getValue?.Invoke(parameter.Name!),
        });

        var target = Method.IsStatic ? null : ActivatorUtilities.CreateInstance(services, Method.DeclaringType!);
        var task = (Task)Method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null)!;
        await task;

        return Method.ReturnType.GetProperty(nameof(Task<object>.Result))?.GetValue(task);
    }
}
