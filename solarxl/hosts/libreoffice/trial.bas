' "solarxl doctor" runs this trial edit. Like a user, it does not ask for a recalculation.
Sub SolarxlTrial
    Dim folder As String, document As Object, file As Integer, cellName As String, number As String
    Dim opening(0) As New com.sun.star.beans.PropertyValue
    Dim saving(0) As New com.sun.star.beans.PropertyValue
    On Error GoTo done
    folder = CreateUnoService("com.sun.star.util.PathSubstitution").getSubstituteVariableValue("user")
    folder = folder & "/solarxl-trial/"
    opening(0).Name = "Hidden"
    opening(0).Value = True
    document = StarDesktop.loadComponentFromURL(folder & "book.xlsx", "_blank", 0, opening())
    file = FreeFile
    Open folder & "changes" For Input As #file
    Do Until EOF(file)
        Line Input #file, cellName
        Line Input #file, number
        document.NamedRanges.getByName(cellName).ReferredCells.getCellByPosition(0, 0).Value = Val(number)
    Loop
    saving(0).Name = "FilterName"
    saving(0).Value = "Calc MS Excel 2007 XML"
    document.storeToURL(folder & "edited.xlsx", saving())
done:
    If file > 0 Then Close #file
    If Not IsNull(document) Then document.close(True)
End Sub
