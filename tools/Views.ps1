# Turns module/Views into the format file that the manifest loads.
param([string] $Source, [string] $Path)

function Get-ViewColumn([string] $Specification) {
    $property, $label, $width, $format, $scale = $Specification.Split('|')
    $value = $scale ? "<ScriptBlock>if (`$null -ne `$_.$property) { `$_.$property * $scale }</ScriptBlock>" : "<PropertyName>$property</PropertyName>"
    [pscustomobject]@{
        Property = $property
        Label    = $label ? $label : $property
        Width    = [int] $width
        Value    = $value + ($format ? "<FormatString>{0:$format}</FormatString>" : '')
    }
}

function Get-ViewXml([string] $Type, [string] $Control) {
    "<View><Name>CoupledLines.$Type</Name><ViewSelectedBy><TypeName>CoupledLines.$Type</TypeName></ViewSelectedBy>$Control</View>"
}

function Get-TableXml([string[]] $Specifications) {
    $columns = $Specifications.ForEach{ Get-ViewColumn $_ }
    $headers = $columns.ForEach{
        "<TableColumnHeader><Label>$($_.Label)</Label><Width>$([Math]::Abs($_.Width))</Width>" +
        "<Alignment>$($_.Width -lt 0 ? 'Left' : 'Right')</Alignment></TableColumnHeader>"
    }
    $items = $columns.ForEach{ "<TableColumnItem>$($_.Value)</TableColumnItem>" }
    "<TableControl><TableHeaders>$headers</TableHeaders><TableRowEntries><TableRowEntry>" +
    "<TableColumnItems>$items</TableColumnItems></TableRowEntry></TableRowEntries></TableControl>"
}

function Get-ListXml([string[]] $Specifications) {
    $items = $Specifications.ForEach{ Get-ViewColumn $_ }.ForEach{
        $condition = "<ItemSelectionCondition><ScriptBlock>`$null -ne `$_.$($_.Property)</ScriptBlock></ItemSelectionCondition>"
        "<ListItem><Label>$($_.Label)</Label>$($_.Value)$($_.Property -in $views.Optional ? $condition : '')</ListItem>"
    }
    "<ListControl><ListEntries><ListEntry><ListItems>$items</ListItems></ListEntry></ListEntries></ListControl>"
}

$views = Import-PowerShellDataFile "$Source/Stack.psd1"
$xml = foreach ($file in Get-ChildItem $Source -Exclude Stack.psd1) {
    $type, $view = $file.BaseName, (Import-PowerShellDataFile $file)
    Get-ViewXml $type (Get-TableXml $view.Table)
    if ($view.ContainsKey('List')) { Get-ViewXml $type (Get-ListXml ($view.List + $views.Stack)) }
}
([xml] "<?xml version='1.0' encoding='utf-8'?><Configuration><ViewDefinitions>$xml</ViewDefinitions></Configuration>").Save($Path)
