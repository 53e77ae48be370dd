using System.Reflection;

namespace Fitpack.Native;

/// <summary>How a managed routine takes an argument.</summary>
internal enum Passing { Value, Out, InOut, ReadArray, WriteArray, Function, Structure }

/// <summary>One argument of an <see cref="Export"/>.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Passing">How the managed routine takes it.</param>
/// <param name="Type">Its managed type, or that of its elements.</param>
/// <param name="Length">An array's number of elements, as a formula.</param>
internal sealed record Argument(string Name, Passing Passing, Type Type, string? Length)
{
    public bool IsArray => Passing is Passing.ReadArray or Passing.WriteArray;

    public static Argument Of(ParameterInfo parameter, string? length)
    {
        Type type = parameter.ParameterType;
        (Passing passing, Type item) = type switch
        {
            { IsByRef: true } => (parameter.IsOut ? Passing.Out : Passing.InOut, type.GetElementType()!),
            { IsByRefLike: true } when type.GetGenericTypeDefinition() == typeof(Span<>) =>
                (Passing.WriteArray, type.GenericTypeArguments[0]),
            { IsByRefLike: true } => (Passing.ReadArray, type.GenericTypeArguments[0]),
            _ when type == typeof(Func<double, double>) => (Passing.Function, typeof(double)),
            _ => (type.IsClass ? Passing.Structure : Passing.Value, type),
        };
        return new Argument(parameter.Name!, passing, item, length);
    }
}

/// <summary>A routine that the native library exports.</summary>
/// <param name="Name">Its lower-case name.</param>
/// <param name="LongNames">Its further names.</param>
/// <param name="Method">The managed routine.</param>
/// <param name="Arguments">Its arguments in order, without the <c>fail</c> of a C function.</param>
internal sealed record Export(string Name, string[] LongNames, MethodInfo Method, Argument[] Arguments)
{
    public const string Fail = "fail";

    /// <summary>Whether this is one of NAG's C functions. The rest are called as gfortran calls them.</summary>
    public bool IsC => Method.GetParameters()[^1].Name == Fail;

    public bool IsFunction => Method.ReturnType != typeof(void);

    public string Class => Method.DeclaringType!.Name;

    public string Symbol => IsC ? Name : Name + "_";

    /// <summary>The symbol by which the C entry point reaches the managed one. It stays inside the library.</summary>
    public string ManagedSymbol => "fitpack_managed_" + Name;

    public bool Takes(string name) => Array.Exists(Arguments, argument => argument.Name == name);

    public bool ByValue(Argument argument) => IsC && argument.Passing == Passing.Value;
}
