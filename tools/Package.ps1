# Lays out the built module with notices for the libraries that it bundles, then packs or installs it.
param([switch] $Install)

. "$PSScriptRoot/Common.ps1"

function Get-Notice {
    $packages = Get-PackageRoot
    $bundled = foreach ($framework in $Frameworks) {
        $targets = (Get-Content "$(Get-BuildOutput $framework)/CoupledLines.PowerShell.deps.json" -Raw | ConvertFrom-Json -AsHashtable).targets
        $targets.Values.GetEnumerator().ForEach{ $_.GetEnumerator() } |
            Where-Object { $_.Value.runtime -and $_.Key -notlike 'CoupledLines*' } | ForEach-Object Key
    }
    "CoupledLines bundles these libraries, unchanged.`n"
    foreach ($package in $bundled | Sort-Object -Unique) {
        $folder = Join-Path $packages $package.ToLowerInvariant()
        $about = ([xml] (Get-Content "$folder/*.nuspec" -Raw)).package.metadata
        "$($about.id) $($about.version)"
        "  $($about.copyright ?? "Copyright (c) $($about.authors)")"
        "  Licence: $($about.license.InnerText ?? $about.licenseUrl)"
        "  $($about.projectUrl)`n"
    }
    Get-Content "$PSScriptRoot/notice-terms.txt"
}

$version = (Import-PowerShellDataFile "$Root/CoupledLines.psd1").ModuleVersion
$output = "$Root/artifacts/package"
Remove-Item "$output/CoupledLines" -Recurse -Force -ErrorAction Ignore
$staged = New-Item "$output/CoupledLines" -ItemType Directory
Copy-Module $staged
Get-Notice | Set-Content "$staged/THIRD-PARTY-NOTICES.txt"

if ($Install) {
    $modules = $IsWindows ?
        "$([Environment]::GetFolderPath('MyDocuments'))/PowerShell/Modules" :
        "$($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share")/powershell/Modules"
    $target = Join-Path (New-Item "$modules/CoupledLines" -ItemType Directory -Force) $version
    if (Test-Path -LiteralPath $target) { Remove-Item -LiteralPath $target -Recurse -Force }
    Copy-Item $staged $target -Recurse
    "Installed CoupledLines $version in $target"
}
else {
    Remove-Item "$output/*.nupkg"
    Compress-PSResource -Path $staged -DestinationPath $output
    "Packed $(Join-Path $output "CoupledLines.$version.nupkg")"
}
