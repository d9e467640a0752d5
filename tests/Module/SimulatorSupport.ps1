# What the tests against ngspice and scikit-rf share.

# The first Python on the path need not be the one that the system's packages are for.
function Find-ScikitRf {
    Get-Command python3, /usr/bin/python3 -All -ErrorAction Ignore |
        Where-Object { & $_ -c 'import skrf' *> $null; $LASTEXITCODE -eq 0 } |
        Select-Object -First 1 -ExpandProperty Source
}

function Read-Touchstone([string] $Python, [string] $Path) {
    & $Python "$PSScriptRoot/read_touchstone.py" $Path 2> $null | ConvertFrom-Json
}

# Ports count from 1, as in the file.
function Get-Entry([psobject] $Network, [int] $Point, [int] $To, [int] $From) {
    [Numerics.Complex]::new($Network.re[$Point][$To - 1][$From - 1], $Network.im[$Point][$To - 1][$From - 1])
}

function Get-Phasor([psobject] $Row, [string] $Path) {
    $magnitude = [Math]::Pow(10, $Row."${Path}Db" / 20)
    [Numerics.Complex]::FromPolarCoordinates($magnitude, $Row."${Path}Deg" * [Math]::PI / 180)
}

# The columns that wrdata saves: the scale, then each vector. A simulation that stalls is ended, and fails the test.
function Invoke-Spice([string] $Circuit, [string] $Analysis, [string] $Vectors) {
    "test`n$Circuit`n.control`nset wr_singlescale`n$Analysis`nwrdata out.txt $Vectors`nquit`n.endc`n.end" |
        Set-Content test.cir
    Remove-Item out.txt -ErrorAction Ignore
    $spice = Start-Process ngspice '-b -o log.txt test.cir' -RedirectStandardOutput banner.txt -NoNewWindow -PassThru
    if (-not $spice.WaitForExit(60000)) {
        $spice.Kill()
        throw "ngspice stalled on: $Analysis"
    }
    'out.txt' | Should -Exist -Because "$(Get-Content log.txt)"
    Get-Content out.txt | ForEach-Object { , [double[]] (-split $_) }
}
