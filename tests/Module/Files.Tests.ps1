BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Push-Location $TestDrive
    $row = Get-CoupledLineParameters @Bare
    $response = $row | Invoke-FrequencySweep -Length 10 -Frequency 1GHz
}

AfterAll { Pop-Location }

Describe 'Import-CoupledLine' {
    It 'reads the module''s own rows, exported in <Culture>' -ForEach @(@{ Culture = 'en-US' }, @{ Culture = 'de-DE' }) {
        $rows = Get-Reference pairs | Get-CoupledLineParameters
        Use-Culture $Culture { $rows | Export-Csv own.csv -UseCulture -IncludeTypeInformation }
        $result = Invoke-Captured { Import-CoupledLine own.csv | Get-CoupledLineParameters }
        $result.Rows.ZDiff | Should -Be $rows.ZDiff
        $result.Warnings + $result.Errors | Should -HaveCount 0
    }

    It 'opens rows that version 0.1 exported' {
        $stored = Import-Csv "$PSScriptRoot/rows-0.1.csv"
        $again = Import-CoupledLine "$PSScriptRoot/rows-0.1.csv" | Get-CoupledLineParameters -WarningAction Ignore
        $again | Should -HaveCount $stored.Count
        0..($stored.Count - 1) | ForEach-Object { Assert-Near $again[$_].ZDiff $stored[$_].ZDiff 5e-4 }
        $stored | Export-CoupledLineReport stored.html -PassThru | Should -Exist
    }

    It 'tells of an unused column once, and the rows keep the caveat' {
        'W,S,Thicknes', '1,1,0.1', '1,2,0.1' | Set-Content typo.csv
        $result = Invoke-Captured { Import-CoupledLine typo.csv | Get-CoupledLineParameters -H 1 -Er 4 }
        $result.Warnings | Should -HaveCount 1
        $result.Rows[1].Warning | Should -BeLike "*'Thicknes'*"
    }

    It 'leaves a size with no column empty, also in JSON and Clixml' {
        'W,S', '1,1' | Set-Content part.csv
        $design = Import-CoupledLine part.csv
        ($design | ConvertTo-Json | ConvertFrom-Json).Height | Should -BeNullOrEmpty
        Assert-Refused { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($design)) | Get-CoupledLineParameters } MissingValue 'Height is missing*'
    }

    It 'follows wildcards, literal paths and piped files, and a missing file costs only itself' {
        $null = New-Item lists -ItemType Directory
        'lists/a.csv', 'lists/[b].csv' | ForEach-Object { 'W,S', '1,1' | Set-Content -LiteralPath $_ }
        Import-CoupledLine lists/*.csv | Should -HaveCount 2
        Import-CoupledLine -LiteralPath 'lists/[b].csv' | Should -HaveCount 1
        Get-ChildItem lists | Import-CoupledLine | Should -HaveCount 2
        $result = Invoke-Captured { Import-CoupledLine none.csv, lists/a.csv }
        $result.Rows | Should -HaveCount 1
        $result.Errors.CategoryInfo.Category | Should -Be ObjectNotFound
        (Invoke-Captured { Import-CoupledLine nodrive:/a.csv, lists/a.csv }).Rows | Should -HaveCount 1
    }
}

Describe '<Name>' -ForEach @(
    @{ Name = 'Export-CoupledLineReport'; Write = { $row | Export-CoupledLineReport @args } }
    @{ Name = 'Export-CoupledLineTouchstone'; Write = { $response | Export-CoupledLineTouchstone @args } }
    @{ Name = 'Export-CoupledLineSpice'; Write = { $row | Export-CoupledLineSpice -Length 10 @args } }
) {
    BeforeEach {
        $folder = New-Item ([guid]::NewGuid()) -ItemType Directory
        $path = "$folder/out.s4p"
        Set-Content $path old
    }

    It 'replaces a file, leaves nothing else, and emits it only when asked' {
        & $Write $path | Should -BeNullOrEmpty
        Get-Content $path -Raw | Should -BeLike '*CoupledLines 0.*'
        (& $Write -LiteralPath "$folder/[x].s4p" -PassThru).Name | Should -Be '[x].s4p'
        Get-ChildItem $folder -Force | Should -HaveCount 2
    }

    It 'keeps the old file under -WhatIf, -NoClobber and read-only, and with no rows' {
        & $Write $path -WhatIf
        Assert-Refused { & $Write $path -NoClobber } FileExists '*-NoClobber*'
        Assert-Refused { @() | & $Name $path } MissingValue '*came down the pipeline*'
        (Get-Item $path).IsReadOnly = $true
        Assert-Refused { & $Write $path } AccessDenied '*-Force*'
        Get-Content $path | Should -Be old
        & $Write $path -Force
        Get-Content $path -Raw | Should -BeLike '*CoupledLines 0.*'
    }

    It 'refuses a folder that does not exist' { Assert-Refused { & $Write "$folder/no/out.s4p" } NotFound '*folder*' }

    It 'writes the same bytes in every culture' {
        $hashes = 'en-US', 'de-DE', 'sv-SE', 'tr-TR' | ForEach-Object { Use-Culture $_ { & $Write $path }; (Get-FileHash $path).Hash }
        $hashes | Sort-Object -Unique | Should -HaveCount 1
    }
}
