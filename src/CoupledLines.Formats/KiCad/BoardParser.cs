using System.Runtime.CompilerServices;
using System.Text;
using CoupledLines.Field;
using CoupledLines.Units;

namespace CoupledLines.Formats.KiCad;

/// <summary>
/// Streams through a .kicad_pcb file's s-expressions, keeping the few that describe the board and checking that the rest are whole.
/// </summary>
internal sealed class BoardParser
{
    public const int MostDepth = 100, MostNodes = 1_000_000, LongestAtom = 100_000;

    private static readonly string[] KeptSections = ["general", "layers", "setup", "net_class"];

    private readonly TextReader _reader;
    private readonly CancellationToken _cancellation;
    private readonly char[] _buffer = new char[1 << 16];
    private readonly StringBuilder _text = new();
    private int _next, _end, _line = 1, _nodes;

    // Where the current line starts, counted from the start of the buffer; negative if it began in an earlier one.
    private long _lineStart;

    private BoardParser(TextReader reader, CancellationToken cancellation) => (_reader, _cancellation) = (reader, cancellation);

    private int Column => (int)Math.Min(int.MaxValue, _next - _lineStart + 1);

    public static Node Parse(Stream stream, CancellationToken cancellation)
    {
        using StreamReader reader = TextDecoding.Open(stream);
        return new BoardParser(reader, cancellation).Board();
    }

    private Node Board()
    {
        if (NextToken() != '(' || Open() is not { Text: "kicad_pcb" } board)
        {
            throw Error("this is not a KiCad board, which begins with '(kicad_pcb'.");
        }

        Fill(board, depth: 1);
        return NextToken() < 0 ? board : throw Error("there is more after the board's closing bracket, so a bracket is out of place.");
    }

    /// <summary>Reads the bracket and the head of a list.</summary>
    private Node Open()
    {
        (int line, int column) = (_line, Column);
        _next++;
        return new Node(NextToken() is '(' or ')' or < 0 ? "" : Atom(keep: true), [], line, column);
    }

    private void Fill(Node list, int depth)
    {
        for (int token = NextToken(); token != ')'; token = NextToken())
        {
            (int line, int column) = (_line, Column);
            Node item = token < 0 ? throw Truncated(list)
                : token != '(' ? new Node(Atom(keep: true), null, line, column)
                : depth < MostDepth ? Open() : throw TooDeep();
            if (item.Items is not null && (depth == 1 ? !KeptSections.Contains(item.Text) : item.Text == "add_net"))
            {
                Skip(item, depth + 1);
                continue;
            }

            list.Items!.Add(++_nodes <= MostNodes
                ? item
                : throw Error($"the board's setup has more than {Figures.Count(MostNodes)} items.", Fault.LimitExceeded));
            if (item.Items is not null)
            {
                Fill(item, depth + 1);
            }
        }

        _next++;
    }

    [MethodImpl(Simd.Hot)]
    private void Skip(Node list, int depth)
    {
        for (int level = depth; level >= depth;)
        {
            int token = NextToken();
            if (token is '(' or ')')
            {
                level += token == ')' ? -1 : level < MostDepth ? 1 : throw TooDeep();
                _next++;
            }
            else
            {
                _ = token < 0 ? throw Truncated(list) : Atom(keep: false);
            }
        }
    }

    /// <summary>Passes white space and comment lines, and shows the next character; −1 at the end.</summary>
    [MethodImpl(Simd.Hot)]
    private int NextToken()
    {
        bool lineIsBlank = _next == _lineStart, inComment = false;
        for (int c = Peek(); ; c = Peek())
        {
            inComment = c != '\n' && (inComment || (c == '#' && lineIsBlank));
            if (c < 0 || (c > ' ' && !inComment))
            {
                return c;
            }

            _next++;
            if (c == '\n')
            {
                (_line, _lineStart, lineIsBlank) = (_line + 1, _next, true);
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private string Atom(bool keep)
    {
        bool quoted = Peek() == '"';
        _next += quoted ? 1 : 0;
        _text.Clear();
        for (int c = Peek(); quoted ? c != '"' : c is > ' ' and not ('(' or ')'); c = Peek())
        {
            if (quoted && c == '\\')
            {
                _next++;
                c = Peek();
            }

            // KiCad writes a line break within a string as \n.
            if (c is '\n' or < 0)
            {
                throw Error(c < 0 ? "the file ends inside a string, so it is cut short." : "a string is not closed on its line.");
            }

            _next++;
            if (keep && _text.Append((char)c).Length > LongestAtom)
            {
                throw Error($"a word is longer than {Figures.Count(LongestAtom)} characters.", Fault.LimitExceeded);
            }
        }

        _next += quoted ? 1 : 0;
        return keep ? _text.ToString() : "";
    }

    [MethodImpl(Simd.Inline)]
    private int Peek() => _next < _end || Refill() ? _buffer[_next] : -1;

    private bool Refill()
    {
        _cancellation.ThrowIfCancellationRequested();
        (_lineStart, _next, _end) = (_lineStart - _end, 0, _reader.Read(_buffer, 0, _buffer.Length));
        return _end > 0;
    }

    private InputException Truncated(Node list) =>
        Error($"the file ends inside the ({list.Text} …) that opens on line {list.Line}, so it is cut short.");

    private InputException TooDeep() => Error($"brackets are nested more than {MostDepth} deep.", Fault.LimitExceeded);

    private InputException Error(string message, Fault fault = Fault.InvalidFile) =>
        new(fault, $"line {_line}, column {Column}: {message}");
}
