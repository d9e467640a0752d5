# Writes out the copyright and licence of each bundled library, and fails on one whose terms it does not have.
. "$PSScriptRoot/Common.ps1"

# As in 'CsvHelper/33.1.0'.
function Get-BundledPackage([string] $Framework) {
    $path = "$(Get-BuildOutput $Framework)/CoupledLines.PowerShell.deps.json"
    foreach ($target in (Get-Content $path -Raw | ConvertFrom-Json -AsHashtable).targets.Values) {
        $target.Keys | Where-Object { $target[$_].runtime -and $_ -notlike 'CoupledLines*' }
    }
}

# The package's own licence file, or else the standard text of the first licence that it offers.
function Get-Terms([string] $Folder, [string] $Licence) {
    $own = Get-ChildItem $Folder -File | Where-Object Name -Like 'licen[cs]e*' | Select-Object -First 1
    $path = $own ?? "$PSScriptRoot/licences/$(($Licence -split ' OR ')[0]).txt"
    if (-not (Test-Path $path)) { throw "tools/licences has no text for '$Licence', the licence of $Folder." }
    (Get-Content $path) -join "`n"
}

$packages = Get-PackageRoot
$libraries = foreach ($package in $Frameworks.ForEach{ Get-BundledPackage $_ } | Sort-Object -Unique) {
    $folder = Join-Path $packages $package.ToLowerInvariant()
    $about = ([xml] (Get-Content "$folder/*.nuspec" -Raw)).package.metadata
    $licence = $about.license.InnerText ?? $about.licenseUrl
    $copyright = $about.copyright ?? "Copyright (c) $($about.authors)"
    [pscustomobject]@{
        Notice = "$($about.id) $($about.version)`n  $copyright`n  Licence: $licence`n  $($about.projectUrl)`n"
        Terms  = Get-Terms $folder $licence
    }
}

"CoupledLines bundles these libraries, unchanged. Each group is followed by its terms.`n"
foreach ($group in $libraries | Group-Object Terms) {
    '-' * 80
    $group.Group.Notice
    "$($group.Name)`n"
}
