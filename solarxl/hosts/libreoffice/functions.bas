' Written by "solarxl install", which replaces this module each time. Do not edit it.
Option Explicit

Private Function SolarxlFile() As Variant
    On Error Resume Next
    SolarxlFile = ThisComponent.URL
End Function

Private Function SolarxlCall(functionName As String, args As Variant) As Variant
    Dim request(0) As New com.sun.star.beans.NamedValue
    Dim bridge As Object, file As Variant, result As Variant, cells As Variant, i As Long, j As Long
    On Error GoTo failed
    ' CreateUnoService would take Calc down with it if LibreOffice's Python failed to start.
    bridge = GetProcessServiceManager().createInstance("org.solarxl.Bridge")
    file = SolarxlFile()
    request(0).Value = Array(functionName, args, file)
    result = bridge.execute(request())
    If Not IsArray(result) Then
        SolarxlCall = result
        Exit Function
    End If
    Dim table(UBound(result), UBound(result(0))) As Variant
    For i = 0 To UBound(result)
        cells = result(i)
        For j = 0 To UBound(cells)
            table(i, j) = cells(j)
        Next j
    Next i
    SolarxlCall = table
    Exit Function
failed:
    If functionName = "SOLAR_WHY" Or functionName = "SOLAR_CHECK" Then
        SolarxlCall = "Error: LibreOffice cannot reach solarxl. Start it outside any Python " & _
            "virtual environment, or run solarxl doctor."
    Else
        Dim unreadable(0, 0, 0) As Variant ' Calc shows three dimensions as #VALUE!
        SolarxlCall = unreadable
    End If
End Function
