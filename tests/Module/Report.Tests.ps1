BeforeDiscovery { $browser = (Get-Command chromium, chromium-browser, google-chrome -ErrorAction Ignore | Select-Object -First 1).Source }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    Push-Location $TestDrive
    $WarningPreference = 'SilentlyContinue'
    $title = '<script>alert("x")</script> & ''co'''
    $pair = Get-CoupledLineParameters @Bare -Df 0.02 -Name $title
    $tolerances = @{ Width = '10%'; Height = '10%'; Permittivity = 0.2 }
    $everything = @(
        Invoke-SeparationSweep @Example -Model Walker, FieldSolver -From 80mil -To 400mil
        Import-CoupledLine "$Root/examples/designs.csv" | Invoke-SeparationSweep -Over Gap -From 0.005 -To 10 -Points 12 -Logarithmic
        Get-Reference pairs | Where-Object Name -In wide, slot, case11, case13 | Get-CoupledLineParameters
        $pair | Invoke-FrequencySweep -Length 100mm -From 0 -To 20GHz
        $pair | Invoke-FrequencySweep -Length 20mm -From 1kHz -To 100GHz -Logarithmic -Lossless
        $pair | Measure-CoupledLineCrosstalk -Length 100mm -RiseTime 200ps -SourceResistance 20 -Waveform
        $pair | Invoke-SeparationSweep -Points 8 | Measure-CoupledLineCrosstalk -Length 100mm -RiseTime 100ps
        $pair | Measure-CoupledLineTolerance -Tolerance $tolerances -Target 90 -Within 5%
        $pair | Measure-CoupledLineTolerance -Tolerance $tolerances -Sensitivity
        Measure-KiCadImpedance "$Root/examples/board.kicad_pcb" -Target @{ USB = 90; ETH = 100 } -Within 5%
        Get-CoupledLineMatrix @Stack -Width 0.1, 0.2 -Gap 0.1
    )
    $everything | Export-CoupledLineReport all.html -Title $title -ChartDirectory charts
}

AfterAll { Pop-Location }

Describe 'Export-CoupledLineReport' {
    It 'has a part for every kind of row' {
        $text = Get-Content all.html -Raw
        'Summary', 'Conclusions: Walker', 'Frequency response', 'Waveforms', 'Crosstalk', 'Tolerance of ZDiff', 'Sensitivity of ZDiff', '2 of 4 checks fail', 'L and C matrices' |
            ForEach-Object { $text | Should -Match $_ }
    }

    It 'writes each chart as an SVG file' {
        $files = Get-ChildItem charts
        $files | Should -HaveCount ([regex]::Matches((Get-Content all.html -Raw), '<svg[^>]*><title>(?!Cross-section)').Count)
        $files | ForEach-Object { ([xml] (Get-Content $_ -Raw)).DocumentElement.NamespaceURI | Should -Be 'http://www.w3.org/2000/svg' }
    }

    It 'is the same from rows that came through German CSV' {
        Use-Culture de-DE {
            $everything | Group-Object { $_.GetType().Name } -AsHashTable -AsString | ForEach-Object GetEnumerator | Sort-Object Key |
                ForEach-Object { $_.Value } -OutVariable ordered | Export-CoupledLineReport typed.html
            $ordered | ForEach-Object { $_ | ConvertTo-Csv | ConvertFrom-Csv } | Export-CoupledLineReport text.html
        }
        (Get-FileHash text.html).Hash | Should -Be (Get-FileHash typed.html).Hash
    }

    It 'owns up to rows that it could not read' {
        $result = Invoke-Captured { $pair, 'text', ($pair | Select-Object * -ExcludeProperty Thickness) | Export-CoupledLineReport some.html }
        $result.Errors.FullyQualifiedErrorId | Should -BeLike 'InvalidRow,*'
        Get-Content some.html -Raw | Should -BeLike '*2 of the rows given could not be read*'
    }

    It 'has no label overlapping or cut off on a desktop, a phone or paper' -Skip:(-not $browser) -ForEach @(@{ Browser = $browser }) {
        $report = Get-Content all.html -Raw
        $frames = @(
            @{ Title = 'desktop'; Width = 1280; Html = $report }
            @{ Title = 'phone'; Width = 360; Html = $report }
            @{ Title = 'A4'; Width = 688; Html = $report -replace '@media screen', '@media speech' -replace '@media print', '@media all' }
        ).ForEach{ "<iframe title='$($_.Title)' width='$($_.Width)' srcdoc=`"$([Net.WebUtility]::HtmlEncode($_.Html))`"></iframe>" }
        "<meta charset='utf-8'><script>$(Get-Content "$PSScriptRoot/layout-check.js" -Raw)</script>$frames" | Set-Content frames.html

        $options = @(
            '--headless', '--disable-gpu', '--no-first-run', '--disable-background-networking', '--disable-component-update', '--disable-sync', '--hide-scrollbars'
            "--user-data-dir=$TestDrive/browser"
            if ($IsLinux -and (id -u) -eq 0) { '--no-sandbox' }
        )
        $page = & $Browser @options --dump-dom "file://$TestDrive/frames.html" 2> $null
        $result = [Net.WebUtility]::HtmlDecode([regex]::Match("$page", '<body>(.*)</body>').Groups[1].Value) | ConvertFrom-Json
        $result.faults | Should -BeNullOrEmpty
        $result.labels | Should -BeGreaterThan 1000
        $result.title | Should -Be $title

        & $Browser @options "--print-to-pdf=$TestDrive/all.pdf" "file://$TestDrive/all.html" *> $null
        (Get-Item all.pdf).Length | Should -BeGreaterThan 100kb
    }
}
